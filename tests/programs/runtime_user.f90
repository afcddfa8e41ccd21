! Uses every procedure of the Fortran module, and prints what runtime_user.cpp prints.
program runtime_user
  use, intrinsic :: iso_fortran_env, only: int64
  use taugen
  implicit none
  type(taugen_card) :: card
  type(taugen_space) :: space
  character(200) :: path
  double precision :: mt, numbers(5), p(0:3, 5), weight
  integer :: status

  call taugen_random(0_int64, 0_int64, numbers)
  print '(2es26.17)', numbers(:2)

  call get_command_argument(1, path)
  call taugen_card_open(card, path)
  mt = 0
  call taugen_card_input(card, 'MASS 6', 'mt', mt)
  call taugen_card_expect(card, 'MASS 6', '', 0d0, status)
  call taugen_card_close(card)
  print '(es26.17, i2)', mt, status

  call taugen_space_new(space, 2, [0d0, 0d0, mt, mt, 0d0])
  call taugen_space_resonance(space, [3, 5], 200d0, 20d0)
  call taugen_random(3, 4, numbers)
  call taugen_space_point(space, 500d0, numbers, p, weight)
  print '(i2, 2es26.17)', taugen_space_dimension(space), weight, &
    taugen_pb/taugen_space_flux(space, 500d0)
  print '(20es26.17)', p
  call taugen_space_free(space)
end program runtime_user
