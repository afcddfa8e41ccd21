! The Fortran twin of threads_shim.c.
module threads_shim
  use, intrinsic :: iso_c_binding, only: c_double
  use ttg
  use tth
  implicit none
  type(ttg_params), save :: with_gluon
  type(tth_params), save :: with_higgs
contains
  subroutine prepare() bind(c)
    call ttg_init(with_gluon)
    call tth_init(with_higgs)
  end subroutine prepare

  recursive subroutine compute(points, values) bind(c)
    real(c_double), intent(in) :: points(0:3, 5, 2)
    real(c_double), intent(out) :: values(2)
    call ttg_me2_batch(with_gluon, points(:, :, 1:1), values(1:1))
    call tth_me2_batch(with_higgs, points(:, :, 2:2), values(2:2))
    values = (values + [ttg_me2(with_gluon, points(:, :, 1)), tth_me2(with_higgs, points(:, :, 2))]) / 2
  end subroutine compute
end module threads_shim
