! Uses every procedure of the module taugen_lhe on in.lhe, whose legs it takes as massless.
program events_user
  use taugen_lhe
  implicit none
  type(taugen_events) :: events
  type(taugen_event) :: event
  double precision :: masses(taugen_most_legs) = 0
  integer :: status

  call taugen_events_open(events, 'missing.lhe', status)
  if (status /= 1) error stop 2
  call taugen_events_open(events, 'in.lhe')
  call taugen_events_copy(events, 'out.lhe')
  call taugen_events_add_weight(events, 'new', 'twice')
  do while (taugen_events_next(events, event))
    call taugen_events_on_shell(events, event, masses)
    call taugen_event_to_rest_frame(event)
    write (*, '(*(g0, 1x))') event%number, event%process, event%alphas, event%pdg(:event%legs), &
      event%helicities(event%legs), event%resonances(:event%resonance_count), &
      taugen_events_weight(events, 1), event%p(:, 1)
    write (*, '(2a)') '# ', taugen_events_weight_name(events, event%weight_count)
    call taugen_events_set_weight(events, 'new', 2*event%weight)
  end do
  call taugen_events_close(events)
end program events_user
