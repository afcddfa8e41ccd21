! The cross section of e+ e- -> t t~ g, by plain sampling of flat phase space.
program demo
  use ee_ttg
  use taugen
  implicit none
  integer, parameter :: seed = 1, batch = 256, points = 16384*batch, gluon = 5
  double precision, parameter :: energy = 500, softest = 10 ! GeV

  type(ee_ttg_params) :: par
  type(taugen_space) :: space
  double precision :: mt, numbers(5), p(0:3, 5, batch), weight(batch), me2(batch)
  double precision :: total, squares, sigma, error
  integer :: first, i

  call ee_ttg_init(par)
  if (ee_ttg_get(par, 'mt', mt) /= 0) error stop 'the description has no parameter mt'
  call taugen_space_new(space, 2, [0d0, 0d0, mt, mt, 0d0])

  total = 0
  squares = 0
  do first = 0, points - 1, batch
    do i = 1, batch
      call taugen_random(seed, first + i, numbers)
      call taugen_space_point(space, energy, numbers, p(:, :, i), weight(i))
    end do
    call ee_ttg_me2_batch(par, p, me2)
    weight = merge(weight*me2, 0d0, p(0, gluon, :) > softest)
    total = total + sum(weight)
    squares = squares + sum(weight**2)
  end do

  sigma = taugen_pb/taugen_space_flux(space, energy)*total/points
  error = sigma*sqrt(squares/total**2 - 1d0/points)
  call taugen_space_free(space)
  print '(a, i0, a, i0, a)', 'e+ e- -> t t~ g at ', nint(energy), ' GeV, gluon energy above ', &
    nint(softest), ' GeV'
  print '(a, f8.6, a, f8.6, a)', 'sigma = ', sigma, ' +- ', error, ' pb'
end program demo
