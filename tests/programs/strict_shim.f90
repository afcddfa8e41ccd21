! A kernel in Fortran, as strict_driver.c calls it.
module strict_shim
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  use amp
  implicit none
  type(amp_params), save :: par
contains
  subroutine kernel_start() bind(c)
    call amp_init(par)
  end subroutine kernel_start

  function kernel_scalar(legs, point) result(me2) bind(c)
    integer(c_int), value :: legs
    real(c_double), intent(in) :: point(0:3, legs)
    real(c_double) :: me2
    me2 = amp_me2(par, point)
  end function kernel_scalar

  subroutine kernel_batch(legs, count, points, out) bind(c)
    integer(c_int), value :: legs, count
    real(c_double), intent(in) :: points(0:3, legs, count)
    real(c_double), intent(inout) :: out(count)
    call amp_me2_batch(par, points, out)
  end subroutine kernel_batch
end module strict_shim
