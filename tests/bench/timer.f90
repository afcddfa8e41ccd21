! The Fortran twin of timer.c.
program timer
  use amp
  implicit none
  integer, parameter :: seconds = 2, fewest_rounds = 5
  type(amp_params) :: par
  double precision, allocatable :: p(:, :, :), values(:)
  double precision :: best(0:1), first(0:1), start, now
  integer :: legs, points, round, way, passes, i

  read (*, *) legs, points
  allocate (p(0:3, legs, points), values(points))
  read (*, *) p
  call amp_init(par)
  best = huge(best)
  first = 0
  round = 0
  now = 0
  do while (round < 2 * fewest_rounds .or. now < seconds)
    way = mod(round, 2)
    passes = 0
    call cpu_time(start)
    now = start
    do while (now - start < 2d-3)
      if (way == 1) then
        call amp_me2_batch(par, p, values)
      else
        do i = 1, points
          values(i) = amp_me2(par, p(:, :, i))
        end do
      end if
      passes = passes + 1
      call cpu_time(now)
    end do
    best(way) = min(best(way), 1d9 * (now - start) / passes / points)
    first(way) = values(1)
    round = round + 1
  end do
  write (*, '(2es26.16e3)') (best(way), first(way), way = 0, 1)
  deallocate (p, values)
end program timer
