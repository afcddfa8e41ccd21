! libtaugen for Fortran. taugen.h says what each procedure does.
! Where `status` is optional and absent, an error stops the program.
module taugen
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: taugen_pb, taugen_random
  public :: taugen_card, taugen_card_open, taugen_card_input, taugen_card_expect, taugen_card_close
  public :: taugen_space, taugen_space_new, taugen_space_resonance, taugen_space_dimension
  public :: taugen_space_point, taugen_space_flux, taugen_space_free

  real(c_double), parameter :: taugen_pb = 3.893793721e8_c_double

  type :: taugen_card
    private
    type(c_ptr) :: handle = c_null_ptr
  end type taugen_card

  type :: taugen_space
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: legs = 0
  end type taugen_space

  interface taugen_random
    module procedure random_32, random_32_64, random_64
  end interface taugen_random

  interface
    type(c_ptr) function c_card_open(path) bind(c, name='taugen_card_open')
      import
      character(kind=c_char), intent(in) :: path(*)
    end function c_card_open

    integer(c_int) function c_card_input(card, key, name, number) bind(c, name='taugen_card_input')
      import
      type(c_ptr), value :: card
      character(kind=c_char), intent(in) :: key(*), name(*)
      real(c_double), intent(inout) :: number
    end function c_card_input

    integer(c_int) function c_card_expect(card, key, name, number) &
      bind(c, name='taugen_card_expect')
      import
      type(c_ptr), value :: card
      character(kind=c_char), intent(in) :: key(*), name(*)
      real(c_double), value :: number
    end function c_card_expect

    subroutine c_card_close(card) bind(c, name='taugen_card_close')
      import
      type(c_ptr), value :: card
    end subroutine c_card_close

    subroutine c_random(seed, point, count, numbers) bind(c, name='taugen_random')
      import
      integer(c_int64_t), value :: seed, point
      integer(c_int), value :: count
      real(c_double), intent(out) :: numbers(*)
    end subroutine c_random

    type(c_ptr) function c_space_new(incoming, legs, masses) bind(c, name='taugen_space_new')
      import
      integer(c_int), value :: incoming, legs
      real(c_double), intent(in) :: masses(*)
    end function c_space_new

    integer(c_int) function c_space_resonance(space, count, legs, mass, width) &
      bind(c, name='taugen_space_resonance')
      import
      type(c_ptr), value :: space
      integer(c_int), value :: count
      integer(c_int), intent(in) :: legs(*)
      real(c_double), value :: mass, width
    end function c_space_resonance

    integer(c_int) function c_space_dimension(space) bind(c, name='taugen_space_dimension')
      import
      type(c_ptr), value :: space
    end function c_space_dimension

    real(c_double) function c_space_point(space, energy, numbers, momenta) &
      bind(c, name='taugen_space_point')
      import
      type(c_ptr), value :: space
      real(c_double), value :: energy
      real(c_double), intent(in) :: numbers(*)
      real(c_double), intent(out) :: momenta(*)
    end function c_space_point

    real(c_double) function c_space_flux(space, energy) bind(c, name='taugen_space_flux')
      import
      type(c_ptr), value :: space
      real(c_double), value :: energy
    end function c_space_flux

    subroutine c_space_free(space) bind(c, name='taugen_space_free')
      import
      type(c_ptr), value :: space
    end subroutine c_space_free
  end interface

contains

  subroutine report(failed, status)
    logical, intent(in) :: failed
    integer, intent(out), optional :: status
    if (present(status)) then
      status = merge(1, 0, failed)
    else if (failed) then
      error stop 1
    end if
  end subroutine report

  type(c_ptr) function live(handle)
    type(c_ptr), intent(in) :: handle
    if (.not. c_associated(handle)) error stop 'taugen: this card or phase space is not set up'
    live = handle
  end function live

  subroutine taugen_card_open(card, path, status)
    type(taugen_card), intent(out) :: card
    character(*), intent(in) :: path
    integer, intent(out), optional :: status
    card%handle = c_card_open(trim(path)//c_null_char)
    call report(.not. c_associated(card%handle), status)
  end subroutine taugen_card_open

  subroutine taugen_card_input(card, key, name, number, status)
    type(taugen_card), intent(in) :: card
    character(*), intent(in) :: key, name
    real(c_double), intent(inout) :: number
    integer, intent(out), optional :: status
    call report(c_card_input(live(card%handle), trim(key)//c_null_char, &
                             trim(name)//c_null_char, number) /= 0, status)
  end subroutine taugen_card_input

  subroutine taugen_card_expect(card, key, name, number, status)
    type(taugen_card), intent(in) :: card
    character(*), intent(in) :: key, name
    real(c_double), intent(in) :: number
    integer, intent(out), optional :: status
    call report(c_card_expect(live(card%handle), trim(key)//c_null_char, &
                              trim(name)//c_null_char, number) /= 0, status)
  end subroutine taugen_card_expect

  subroutine taugen_card_close(card)
    type(taugen_card), intent(inout) :: card
    call c_card_close(card%handle)
    card%handle = c_null_ptr
  end subroutine taugen_card_close

  subroutine random_64(seed, point, numbers)
    integer(c_int64_t), intent(in) :: seed, point
    real(c_double), intent(out) :: numbers(:)
    call c_random(seed, point, size(numbers, kind=c_int), numbers)
  end subroutine random_64

  subroutine random_32_64(seed, point, numbers)
    integer(c_int32_t), intent(in) :: seed
    integer(c_int64_t), intent(in) :: point
    real(c_double), intent(out) :: numbers(:)
    call random_64(int(seed, c_int64_t), point, numbers)
  end subroutine random_32_64

  subroutine random_32(seed, point, numbers)
    integer(c_int32_t), intent(in) :: seed, point
    real(c_double), intent(out) :: numbers(:)
    call random_32_64(seed, int(point, c_int64_t), numbers)
  end subroutine random_32

  subroutine taugen_space_new(space, incoming, masses, status)
    type(taugen_space), intent(out) :: space
    integer, intent(in) :: incoming
    real(c_double), intent(in) :: masses(:)
    integer, intent(out), optional :: status
    space%legs = size(masses)
    space%handle = c_space_new(int(incoming, c_int), size(masses, kind=c_int), masses)
    call report(.not. c_associated(space%handle), status)
  end subroutine taugen_space_new

  subroutine taugen_space_resonance(space, legs, mass, width, status)
    type(taugen_space), intent(inout) :: space
    integer, intent(in) :: legs(:)
    real(c_double), intent(in) :: mass, width
    integer, intent(out), optional :: status
    call report(c_space_resonance(live(space%handle), size(legs, kind=c_int), int(legs, c_int), &
                                  mass, width) /= 0, status)
  end subroutine taugen_space_resonance

  integer function taugen_space_dimension(space)
    type(taugen_space), intent(in) :: space
    taugen_space_dimension = c_space_dimension(live(space%handle))
  end function taugen_space_dimension

  subroutine taugen_space_point(space, energy, numbers, momenta, weight)
    type(taugen_space), intent(in) :: space
    real(c_double), intent(in) :: energy, numbers(:)
    real(c_double), intent(out) :: momenta(:, :), weight
    if (size(numbers) < taugen_space_dimension(space)) &
      error stop 'taugen: there are fewer numbers than the phase space has dimensions'
    if (size(momenta, 1) /= 4 .or. size(momenta, 2) /= space%legs) &
      error stop 'taugen: the momenta must have the shape (0:3, legs)'
    weight = c_space_point(space%handle, energy, numbers, momenta)
  end subroutine taugen_space_point

  real(c_double) function taugen_space_flux(space, energy)
    type(taugen_space), intent(in) :: space
    real(c_double), intent(in) :: energy
    taugen_space_flux = c_space_flux(live(space%handle), energy)
  end function taugen_space_flux

  subroutine taugen_space_free(space)
    type(taugen_space), intent(inout) :: space
    call c_space_free(space%handle)
    space%handle = c_null_ptr
  end subroutine taugen_space_free

end module taugen
