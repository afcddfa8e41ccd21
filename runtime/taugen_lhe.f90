! libtaugen's event files for Fortran. taugen.h says what each procedure does. It is a module of its
! own because it needs zlib. Where `status` is optional and absent, an error stops the program.
module taugen_lhe
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: taugen_most_legs, taugen_event, taugen_events
  public :: taugen_events_open, taugen_events_next, taugen_events_close
  public :: taugen_events_weight_name, taugen_events_weight
  public :: taugen_events_on_shell, taugen_event_to_rest_frame
  public :: taugen_events_copy, taugen_events_add_weight, taugen_events_set_weight

  integer, parameter :: taugen_most_legs = 32

  type, bind(c) :: taugen_event
    integer(c_int64_t) :: number, line
    integer(c_int) :: process, incoming, legs, weight_count
    real(c_double) :: weight, scale, alpha, alphas
    real(c_double) :: p(0:3, taugen_most_legs)
    real(c_double) :: masses(taugen_most_legs), helicities(taugen_most_legs)
    integer(c_int) :: pdg(taugen_most_legs), colours(2, taugen_most_legs)
    integer(c_int) :: resonance_count
    integer(c_int32_t) :: resonances(taugen_most_legs)
  end type taugen_event

  type :: taugen_events
    private
    type(c_ptr) :: handle = c_null_ptr
  end type taugen_events

  interface
    type(c_ptr) function c_open(path) bind(c, name='taugen_events_open')
      import
      character(kind=c_char), intent(in) :: path(*)
    end function c_open

    integer(c_int) function c_next(events, event) bind(c, name='taugen_events_next')
      import
      type(c_ptr), value :: events
      type(taugen_event), intent(inout) :: event
    end function c_next

    type(c_ptr) function c_weight_name(events, which) bind(c, name='taugen_events_weight_name')
      import
      type(c_ptr), value :: events
      integer(c_int), value :: which
    end function c_weight_name

    real(c_double) function c_weight(events, which) bind(c, name='taugen_events_weight')
      import
      type(c_ptr), value :: events
      integer(c_int), value :: which
    end function c_weight

    integer(c_int) function c_on_shell(events, event, masses) bind(c, name='taugen_events_on_shell')
      import
      type(c_ptr), value :: events
      type(taugen_event), intent(inout) :: event
      real(c_double), intent(in) :: masses(*)
    end function c_on_shell

    subroutine taugen_event_to_rest_frame(event) bind(c)
      import
      type(taugen_event), intent(inout) :: event
    end subroutine taugen_event_to_rest_frame

    integer(c_int) function c_copy(events, path) bind(c, name='taugen_events_copy')
      import
      type(c_ptr), value :: events
      character(kind=c_char), intent(in) :: path(*)
    end function c_copy

    integer(c_int) function c_add(events, name, about) bind(c, name='taugen_events_add_weight')
      import
      type(c_ptr), value :: events
      character(kind=c_char), intent(in) :: name(*), about(*)
    end function c_add

    integer(c_int) function c_set(events, name, weight) bind(c, name='taugen_events_set_weight')
      import
      type(c_ptr), value :: events
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: weight
    end function c_set

    integer(c_int) function c_close(events) bind(c, name='taugen_events_close')
      import
      type(c_ptr), value :: events
    end function c_close

    integer(c_size_t) function c_length(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function c_length
  end interface

contains

  ! Closing first takes away the unfinished copy.
  subroutine report(events, failed, status)
    type(taugen_events), intent(in) :: events
    logical, intent(in) :: failed
    integer, intent(out), optional :: status
    if (present(status)) then
      status = merge(1, 0, failed)
    else if (failed) then
      if (c_close(events%handle) /= 0) error stop 1
    end if
  end subroutine report

  type(c_ptr) function live(events)
    type(taugen_events), intent(in) :: events
    if (.not. c_associated(events%handle)) error stop 'taugen: this event file is not open'
    live = events%handle
  end function live

  subroutine taugen_events_open(events, path, status)
    type(taugen_events), intent(out) :: events
    character(*), intent(in) :: path
    integer, intent(out), optional :: status
    events%handle = c_open(trim(path)//c_null_char)
    call report(events, .not. c_associated(events%handle), status)
  end subroutine taugen_events_open

  ! False at the end of the file, or after an error.
  logical function taugen_events_next(events, event, status)
    type(taugen_events), intent(inout) :: events
    type(taugen_event), intent(inout) :: event
    integer, intent(out), optional :: status
    integer :: found
    found = c_next(live(events), event)
    taugen_events_next = found > 0
    call report(events, found < 0, status)
  end function taugen_events_next

  ! Weights count from 1 here. The name is empty if there is no such weight.
  function taugen_events_weight_name(events, which) result(name)
    type(taugen_events), intent(in) :: events
    integer, intent(in) :: which
    character(:), allocatable :: name
    character(kind=c_char), pointer :: letters(:)
    type(c_ptr) :: text
    integer :: i
    name = ''
    text = c_weight_name(live(events), int(which - 1, c_int))
    if (.not. c_associated(text)) return
    call c_f_pointer(text, letters, [c_length(text)])
    do i = 1, size(letters)
      name = name//letters(i)
    end do
  end function taugen_events_weight_name

  real(c_double) function taugen_events_weight(events, which)
    type(taugen_events), intent(in) :: events
    integer, intent(in) :: which
    taugen_events_weight = c_weight(live(events), int(which - 1, c_int))
  end function taugen_events_weight

  subroutine taugen_events_on_shell(events, event, masses, status)
    type(taugen_events), intent(inout) :: events
    type(taugen_event), intent(inout) :: event
    real(c_double), intent(in) :: masses(:)
    integer, intent(out), optional :: status
    if (size(masses) < event%legs) error stop 'taugen: there are fewer masses than legs'
    call report(events, c_on_shell(live(events), event, masses) /= 0, status)
  end subroutine taugen_events_on_shell

  subroutine taugen_events_copy(events, path, status)
    type(taugen_events), intent(inout) :: events
    character(*), intent(in) :: path
    integer, intent(out), optional :: status
    call report(events, c_copy(live(events), trim(path)//c_null_char) /= 0, status)
  end subroutine taugen_events_copy

  subroutine taugen_events_add_weight(events, name, about, status)
    type(taugen_events), intent(inout) :: events
    character(*), intent(in) :: name, about
    integer, intent(out), optional :: status
    call report(events, c_add(live(events), trim(name)//c_null_char, &
                              trim(about)//c_null_char) /= 0, status)
  end subroutine taugen_events_add_weight

  subroutine taugen_events_set_weight(events, name, weight, status)
    type(taugen_events), intent(inout) :: events
    character(*), intent(in) :: name
    real(c_double), intent(in) :: weight
    integer, intent(out), optional :: status
    call report(events, c_set(live(events), trim(name)//c_null_char, weight) /= 0, status)
  end subroutine taugen_events_set_weight

  subroutine taugen_events_close(events, status)
    type(taugen_events), intent(inout) :: events
    integer, intent(out), optional :: status
    logical :: failed
    failed = c_close(events%handle) /= 0
    events%handle = c_null_ptr
    call report(events, failed, status)
  end subroutine taugen_events_close

end module taugen_lhe
