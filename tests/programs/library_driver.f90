! The same as library_driver.c.
program library_driver
  use lib
  implicit none
  integer, parameter :: batch = 35, most = 4096
  character(*), parameter :: as_reals = '(a, *(1x, es25.17e3))', as_integers = '(a, *(1x, i0))'
  type(lib_params), save :: par
  type(lib_channel) :: channel
  double precision, allocatable :: many(:, :, :)
  double precision :: p(0:3, 16), out(batch)
  integer :: legs, pdg(16), status, found

  call lib_init(par)
  if (lib_set(par, 'mz', 90d0) /= 0) error stop
  if (lib_set(par, 'mz', 91.188d0) /= 0) error stop
  do
    read (*, *, iostat=status) legs, pdg(:legs), p(:, :legs)
    if (status /= 0) exit
    many = spread(p(:, :legs), 3, batch)
    found = lib_find_channel(pdg(:legs), channel)
    call lib_me2_pdg_batch(par, pdg(:legs), many, out, status)
    print as_integers, 'status', found, status
    print as_reals, 'me2', lib_me2_pdg(par, pdg(:legs), p), lib_me2_channel(par, channel, p), out(1), out(batch)
    if (found /= 0) cycle
    print as_integers, 'row', channel%index, lib_channel_kernel(channel%index), lib_channel_process(channel%index)
    call print_by_channel()
    call print_groups()
  end do
  if (allocated(many)) deallocate (many)

contains

  subroutine print_by_channel()
    double precision, save :: reals(most), terms(lib_term_count, batch)
    complex(kind(1d0)), save :: amplitudes(lib_max_amplitudes)
    integer, save :: integers(most)
    integer :: rows, colours, flows, i
    rows = lib_helicity_count_channel(channel)
    colours = lib_colour_count_channel(channel)
    flows = lib_flow_count_channel(channel)
    call lib_masses_channel(par, channel, reals)
    print as_reals, 'masses', reals(:legs)
    call lib_me2_alphas_channel_batch(par, channel, many, [(0.002d0 * i, i = 1, batch)], out)
    print as_reals, 'alphas', lib_me2_alphas_channel(par, channel, p, 0.07d0), out(batch)
    reals(:2) = [lib_average_channel(channel), lib_symmetry_channel(channel)]
    print as_reals, 'divisors', reals(:2)
    call lib_helicities_channel(channel, integers)
    print as_integers, 'helicities', integers(:rows * legs)
    call lib_colour_matrix_channel(channel, reals)
    print as_reals, 'matrix', reals(:colours**2)
    call lib_amplitudes_channel(par, channel, p, amplitudes)
    print as_reals, 'amplitudes', amplitudes(:rows * colours)
    call lib_flow_tags_channel(channel, integers)
    print as_integers, 'tags', integers(:2 * flows * legs)
    call lib_flows_channel(par, channel, p, reals)
    print as_reals, 'flows', reals(:flows)
    call lib_terms_channel(par, channel, p, reals)
    print as_reals, 'terms', reals(:lib_term_count)
    call lib_terms_channel_batch(par, channel, many, terms)
    print as_reals, 'batch_terms', terms(:, batch)
  end subroutine print_by_channel

  subroutine print_groups()
    double precision, save :: one(lib_max_members), values(batch, lib_max_members)
    integer :: group, i
    do group = 1, lib_group_count
      if (lib_group_legs(group) /= legs) cycle
      call lib_me2_all(par, group, p, one)
      call lib_me2_all_batch(par, group, many, values)
      do i = 1, lib_group_size(group)
        associate (codes => lib_member_pdg(:legs, lib_group_first(group) + i - 1))
          print as_integers, 'member', codes
          print as_reals, 'member_values', lib_me2_pdg(par, codes, p), one(i), values(batch, i)
        end associate
      end do
    end do
  end subroutine print_groups
end program library_driver
