! Reads "LEGS POINTS" and the momenta. Prints each point's scalar and batch value.
program kernel_driver
  use amp
  implicit none
  type(amp_params) :: par
  double precision, allocatable :: momenta(:, :, :), batch(:)
  double precision :: scalar
  integer :: legs, points, i

  read (*, *) legs, points
  allocate (momenta(0:3, legs, points), batch(points))
  if (points > 0) read (*, *) momenta
  call amp_init(par)
  call amp_me2_batch(par, momenta, batch)
  do i = 1, points
    scalar = amp_me2(par, momenta(:, :, i))
    write (*, '(2es26.16e3)') scalar, batch(i)
  end do
  deallocate (momenta, batch)
end program kernel_driver
