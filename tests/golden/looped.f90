! Written by taugen from e+ e- > z h
! taugen emit -p 'e+ e- > z h' --name looped --loops
! legs: in ep, in em, out z, out h
! |M|^2 at the fixed point: 4.191732345e-03
! me2: 66 additions, 101 multiplications, 4 divisions, 0 square roots
! me2_batch: 66 additions, 101 multiplications, 4 divisions, 0 square roots

! Not for users. As private routines, the parts of a kernel would be merged again by the compiler.
module looped_kernels
  implicit none
contains

  pure recursive subroutine looped_me2_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: c_1, par_mw, par_sw2, par_sw, par_cw, par_e, par_gw, par_gz, c_2, c_3, c_4, &
        c_5, c_6, c_7, c_8, c_9, c_10, c_11
    ! the couplings
    c_1 = x(6) * x(6)
    par_mw = sqrt(c_1 / 2d0 + sqrt(c_1 * c_1 / 4d0 - 3.141592653589793d0 * c_1 / (x(0) * &
        1.4142135623730951d0 * x(1))))
    par_sw2 = 1d0 - par_mw * par_mw / c_1
    par_sw = sqrt(par_sw2)
    par_cw = par_mw / x(6)
    par_e = sqrt(12.566370614359172d0 / x(0))
    par_gw = par_e / par_sw
    par_gz = par_gw / par_cw
    c_2 = 1d0 / x(6)
    y(0) = c_2
    c_3 = par_gz * x(6)
    c_4 = x(6) * x(12)
    c_5 = c_4 * c_4
    c_6 = par_gz * par_sw2
    c_7 = par_gz * (par_sw2 - 0.5d0)
    c_8 = c_3 * c_6
    c_9 = c_8 * c_8
    c_10 = c_3 * c_7
    c_11 = c_10 * c_10
    y(1) = c_1
    y(2) = c_5
    y(3) = c_4
    y(4) = c_9
    y(5) = c_11
    y(6) = 1d0
    y(7) = 0d0
    y(8) = 0d0
    y(9) = 0d0
    y(10) = 0d0
    y(11) = 0d0
    y(12) = 1d0
    y(13) = 0d0
    y(14) = 0d0
    y(15) = 1d0
    y(16) = 0d0
    y(17) = 0d0
  end subroutine looped_me2_setup

  pure recursive subroutine looped_me2_one(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: ep_plus, frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, frame_7, &
        frame_8, frame_9, frame_10, frame_11, frame_12, frame_13, frame_14, frame_15, frame_16, &
        frame_17, frame_18, frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, frame_25, &
        frame_26, frame_27, frame_28, frame_29, frame_30, frame_31, frame_32, frame_33, frame_34, &
        frame_35, frame_36, frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, frame_43, &
        frame_44, frame_45, frame_46, frame_47, frame_48, em_minus, frame_49, frame_50, frame_51, &
        frame_52, z_1, z_2, z_3, z_4, z_5, z_6
    double precision :: z_z_h_1, z_z_h_2, z_z_h_3, z_z_h_4, z_z_h_5, sum_1, sum_2, sum_3, sum_4
    integer :: l
    double precision :: t(4, 0:1 - 1)
    ! the lanes run over the polarisations of z
    t = 0
    ! the frame in which the beams lie on the z axis
    ep_plus = x(0) + abs(x(3))
    frame_1 = 1d0 / ep_plus
    frame_2 = frame_1 * x(1)
    frame_3 = frame_1 * x(2)
    frame_4 = sign(0.5d0, x(3))
    frame_5 = 0.5d0 + frame_4
    frame_6 = 0.5d0 - frame_4
    frame_7 = frame_5 + frame_6 * frame_2
    frame_8 = frame_6 * frame_3
    frame_9 = frame_6 + frame_5 * frame_2
    frame_10 = frame_5 * frame_3
    frame_11 = x(4) + abs(x(7))
    frame_12 = 1d0 / frame_11
    frame_13 = frame_12 * x(5)
    frame_14 = frame_12 * x(6)
    frame_15 = sign(0.5d0, x(7))
    frame_16 = 0.5d0 + frame_15
    frame_17 = 0.5d0 - frame_15
    frame_18 = frame_16 + frame_17 * frame_13
    frame_19 = frame_17 * frame_14
    frame_20 = frame_17 + frame_16 * frame_13
    frame_21 = frame_16 * frame_14
    frame_22 = frame_7 * frame_20 + frame_8 * frame_21 - frame_9 * frame_18 - frame_10 * frame_19
    frame_23 = frame_7 * frame_21 - frame_8 * frame_20 + frame_9 * frame_19 - frame_10 * frame_18
    frame_24 = frame_23 * frame_23 + frame_22 * frame_22
    frame_25 = 1d0 / frame_24
    frame_26 = frame_25 * frame_22
    frame_27 = frame_25 * frame_23
    frame_28 = frame_26 * frame_20 + frame_27 * frame_21
    frame_29 = frame_26 * frame_21 - frame_27 * frame_20
    frame_30 = frame_26 * frame_18 - frame_27 * frame_19
    frame_31 = -frame_26 * frame_19 - frame_27 * frame_18
    frame_32 = -frame_9 * frame_28 - frame_10 * frame_29
    frame_33 = frame_9 * frame_29 - frame_10 * frame_28
    frame_34 = frame_9 * frame_30 + frame_10 * frame_31
    frame_35 = frame_10 * frame_30 - frame_9 * frame_31
    frame_36 = frame_7 * frame_28 - frame_8 * frame_29
    frame_37 = -frame_7 * frame_29 - frame_8 * frame_28
    frame_38 = frame_8 * frame_31 - frame_7 * frame_30
    frame_39 = frame_7 * frame_31 + frame_8 * frame_30
    frame_40 = frame_32 + frame_38
    frame_41 = frame_33 + frame_39
    frame_42 = frame_36 + frame_34
    frame_43 = frame_37 + frame_35
    frame_44 = frame_36 - frame_34
    frame_45 = frame_37 - frame_35
    frame_46 = frame_32 - frame_38
    frame_47 = frame_33 - frame_39
    frame_48 = frame_12 * frame_25
    em_minus = frame_11 * frame_24
    frame_49 = frame_48 * x(4) + frame_1 * x(0)
    frame_50 = frame_48 * x(5) + frame_2
    frame_51 = frame_48 * x(6) + frame_3
    frame_52 = frame_48 * x(7) + frame_1 * x(3)
    ! the momentum of z
    z_1 = frame_49 * x(8) - frame_50 * x(9) - frame_51 * x(10) - frame_52 * x(11)
    z_2 = frame_40 * x(8) + frame_42 * x(9) - frame_45 * x(10) + frame_46 * x(11)
    z_3 = frame_41 * x(8) + frame_43 * x(9) + frame_44 * x(10) + frame_47 * x(11)
    z_4 = z_2 + 1d-25 * sign(z_1, z_2)
    ! the polarisations of z
    z_5 = k(0) * z_4
    z_6 = k(0) * z_3
    ! z_z_h
    z_z_h_1 = ep_plus * em_minus
    z_z_h_2 = z_z_h_1 - k(1)
    z_z_h_3 = 1d0 / (k(2) + z_z_h_2 * z_z_h_2)
    z_z_h_4 = z_z_h_3 * z_z_h_2
    z_z_h_5 = z_z_h_3 * k(3)
    ! the sum over polarisations and colours
    sum_1 = 0.25d0 * z_z_h_1
    sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4
    sum_3 = k(4) * sum_2
    sum_4 = k(5) * sum_2
    !$omp simd simdlen(4)
    do l = 1, 4
      block
        double precision :: z_7, z_8, sum_5, sum_6
        ! the polarisations of z
        z_7 = k(l - 1 + 6) + k(l - 1 + 10) * z_5
        z_8 = k(l - 1 + 14) + k(l - 1 + 10) * z_6
        ! the sum over polarisations and colours
        sum_5 = z_7 * z_7 + z_8 * z_8
        sum_6 = (sum_3 * sum_5 + sum_4 * sum_5) * sum_1
        t(l, 0) = t(l, 0) + sum_6
      end block
    end do
    y(:1 - 1) = sum(t, dim=1)
  end subroutine looped_me2_one

  pure recursive subroutine looped_me2_batch_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: c_1, par_mw, par_sw2, par_sw, par_cw, par_e, par_gw, par_gz, c_2, c_3, c_4, &
        c_5, c_6, c_7, c_8, c_9, c_10, c_11
    ! the couplings
    c_1 = x(6) * x(6)
    par_mw = sqrt(c_1 / 2d0 + sqrt(c_1 * c_1 / 4d0 - 3.141592653589793d0 * c_1 / (x(0) * &
        1.4142135623730951d0 * x(1))))
    par_sw2 = 1d0 - par_mw * par_mw / c_1
    par_sw = sqrt(par_sw2)
    par_cw = par_mw / x(6)
    par_e = sqrt(12.566370614359172d0 / x(0))
    par_gw = par_e / par_sw
    par_gz = par_gw / par_cw
    c_2 = 1d0 / x(6)
    y(0) = c_2
    c_3 = par_gz * x(6)
    c_4 = x(6) * x(12)
    c_5 = c_4 * c_4
    c_6 = par_gz * par_sw2
    c_7 = par_gz * (par_sw2 - 0.5d0)
    c_8 = c_3 * c_6
    c_9 = c_8 * c_8
    c_10 = c_3 * c_7
    c_11 = c_10 * c_10
    y(1) = c_1
    y(2) = c_5
    y(3) = c_4
    y(4) = c_9
    y(5) = c_11
    y(6) = 1d0
    y(7) = 0d0
    y(8) = 0d0
    y(9) = 0d0
    y(10) = 0d0
    y(11) = 1d0
    y(12) = 0d0
    y(13) = 1d0
    y(14) = 0d0
  end subroutine looped_me2_batch_setup

  pure recursive subroutine looped_me2_batch_lanes(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(8, 0:*)
    double precision, intent(inout) :: y(8, 0:*)
    integer(selected_int_kind(18)) :: h1
    double precision :: t(8, 0:1 - 1)
    double precision :: v(8, 0:5 - 1)
    ! h1 runs over the polarisations of z
    t = 0
    block
      integer :: l
      !$omp simd simdlen(8)
      do l = 1, 8
        block
          double precision :: ep_plus, frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, frame_7, &
              frame_8, frame_9, frame_10, frame_11, frame_12, frame_13, frame_14, frame_15, frame_16, &
              frame_17, frame_18, frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, frame_25, &
              frame_26, frame_27, frame_28, frame_29, frame_30, frame_31, frame_32, frame_33, frame_34, &
              frame_35, frame_36, frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, frame_43, &
              frame_44, frame_45, frame_46, frame_47, frame_48, em_minus, frame_49, frame_50, frame_51, &
              frame_52, z_1, z_2, z_3, z_4, z_5, z_6
          double precision :: z_z_h_1, z_z_h_2, z_z_h_3, z_z_h_4, z_z_h_5, sum_1, sum_2, sum_3, sum_4
          ! the frame in which the beams lie on the z axis
          ep_plus = x(l, 0) + abs(x(l, 3))
          frame_1 = 1d0 / ep_plus
          frame_2 = frame_1 * x(l, 1)
          frame_3 = frame_1 * x(l, 2)
          frame_4 = sign(0.5d0, x(l, 3))
          frame_5 = 0.5d0 + frame_4
          frame_6 = 0.5d0 - frame_4
          frame_7 = frame_5 + frame_6 * frame_2
          frame_8 = frame_6 * frame_3
          frame_9 = frame_6 + frame_5 * frame_2
          frame_10 = frame_5 * frame_3
          frame_11 = x(l, 4) + abs(x(l, 7))
          frame_12 = 1d0 / frame_11
          frame_13 = frame_12 * x(l, 5)
          frame_14 = frame_12 * x(l, 6)
          frame_15 = sign(0.5d0, x(l, 7))
          frame_16 = 0.5d0 + frame_15
          frame_17 = 0.5d0 - frame_15
          frame_18 = frame_16 + frame_17 * frame_13
          frame_19 = frame_17 * frame_14
          frame_20 = frame_17 + frame_16 * frame_13
          frame_21 = frame_16 * frame_14
          frame_22 = frame_7 * frame_20 + frame_8 * frame_21 - frame_9 * frame_18 - frame_10 * frame_19
          frame_23 = frame_7 * frame_21 - frame_8 * frame_20 + frame_9 * frame_19 - frame_10 * frame_18
          frame_24 = frame_23 * frame_23 + frame_22 * frame_22
          frame_25 = 1d0 / frame_24
          frame_26 = frame_25 * frame_22
          frame_27 = frame_25 * frame_23
          frame_28 = frame_26 * frame_20 + frame_27 * frame_21
          frame_29 = frame_26 * frame_21 - frame_27 * frame_20
          frame_30 = frame_26 * frame_18 - frame_27 * frame_19
          frame_31 = -frame_26 * frame_19 - frame_27 * frame_18
          frame_32 = -frame_9 * frame_28 - frame_10 * frame_29
          frame_33 = frame_9 * frame_29 - frame_10 * frame_28
          frame_34 = frame_9 * frame_30 + frame_10 * frame_31
          frame_35 = frame_10 * frame_30 - frame_9 * frame_31
          frame_36 = frame_7 * frame_28 - frame_8 * frame_29
          frame_37 = -frame_7 * frame_29 - frame_8 * frame_28
          frame_38 = frame_8 * frame_31 - frame_7 * frame_30
          frame_39 = frame_7 * frame_31 + frame_8 * frame_30
          frame_40 = frame_32 + frame_38
          frame_41 = frame_33 + frame_39
          frame_42 = frame_36 + frame_34
          frame_43 = frame_37 + frame_35
          frame_44 = frame_36 - frame_34
          frame_45 = frame_37 - frame_35
          frame_46 = frame_32 - frame_38
          frame_47 = frame_33 - frame_39
          frame_48 = frame_12 * frame_25
          em_minus = frame_11 * frame_24
          frame_49 = frame_48 * x(l, 4) + frame_1 * x(l, 0)
          frame_50 = frame_48 * x(l, 5) + frame_2
          frame_51 = frame_48 * x(l, 6) + frame_3
          frame_52 = frame_48 * x(l, 7) + frame_1 * x(l, 3)
          ! the momentum of z
          z_1 = frame_49 * x(l, 8) - frame_50 * x(l, 9) - frame_51 * x(l, 10) - frame_52 * x(l, 11)
          z_2 = frame_40 * x(l, 8) + frame_42 * x(l, 9) - frame_45 * x(l, 10) + frame_46 * x(l, 11)
          z_3 = frame_41 * x(l, 8) + frame_43 * x(l, 9) + frame_44 * x(l, 10) + frame_47 * x(l, 11)
          z_4 = z_2 + 1d-25 * sign(z_1, z_2)
          ! the polarisations of z
          z_5 = k(0) * z_4
          v(l, 0) = z_5
          z_6 = k(0) * z_3
          v(l, 1) = z_6
          ! z_z_h
          z_z_h_1 = ep_plus * em_minus
          z_z_h_2 = z_z_h_1 - k(1)
          z_z_h_3 = 1d0 / (k(2) + z_z_h_2 * z_z_h_2)
          z_z_h_4 = z_z_h_3 * z_z_h_2
          z_z_h_5 = z_z_h_3 * k(3)
          ! the sum over polarisations and colours
          sum_1 = 0.25d0 * z_z_h_1
          v(l, 2) = sum_1
          sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4
          sum_3 = k(4) * sum_2
          v(l, 3) = sum_3
          sum_4 = k(5) * sum_2
          v(l, 4) = sum_4
        end block
      end do
    end block
    do h1 = 0, 2
      block
        integer(selected_int_kind(18)) :: i1
        integer :: l
        i1 = 1 * h1
        !$omp simd simdlen(8)
        do l = 1, 8
          block
            double precision :: z_7, z_8, sum_5, sum_6
            ! the polarisations of z
            z_7 = k(i1+6) + k(i1+9) * v(l, 0)
            z_8 = k(i1+12) + k(i1+9) * v(l, 1)
            ! the sum over polarisations and colours
            sum_5 = z_7 * z_7 + z_8 * z_8
            sum_6 = (v(l, 3) * sum_5 + v(l, 4) * sum_5) * v(l, 2)
            t(l, 0) = t(l, 0) + sum_6
          end block
        end do
      end block
    end do
    y(:, :1 - 1) = t
  end subroutine looped_me2_batch_lanes

end module looped_kernels

module looped
  use looped_kernels
  implicit none
  private

  ! The parameters, and all that follows from them.
  type, public :: looped_params
    private
    double precision :: values(0:22 - 1)
    double precision :: me2(0:18 - 1)
    double precision :: me2_batch(0:15 - 1)
  end type looped_params

  public :: looped_init
  public :: looped_me2, looped_me2_batch

contains

  pure recursive subroutine looped_derive(par)
    type(looped_params), intent(inout) :: par
    call looped_me2_setup(par%values, par%me2)
    call looped_me2_batch_setup(par%values, par%me2_batch)
  end subroutine looped_derive

  pure recursive subroutine looped_init(par)
    type(looped_params), intent(out) :: par
    par%values = 0
    par%values(0) = 132.507d0 ! alpha_inv
    par%values(1) = 1.16639d-05 ! gf
    par%values(2) = 0.118d0 ! alphas
    par%values(3) = 4.7d0 ! mb
    par%values(4) = 173d0 ! mt
    par%values(5) = 1.777d0 ! mta
    par%values(6) = 91.188d0 ! mz
    par%values(7) = 125d0 ! mh
    par%values(8) = 4.7d0 ! ymb
    par%values(9) = 173d0 ! ymt
    par%values(10) = 1.777d0 ! ymta
    par%values(11) = 1.4915d0 ! wt
    par%values(12) = 2.441404d0 ! wz
    par%values(13) = 2.0476d0 ! ww
    par%values(14) = 0.006382339d0 ! wh
    call looped_derive(par)
  end subroutine looped_init

  ! Puts up to eight points on the lanes. Spare lanes repeat the last point.
  recursive subroutine looped_gather(x, p, count)
    integer, intent(in) :: count
    double precision, intent(in) :: p(16, count)
    double precision, intent(out) :: x(8, 4, 4)
    double precision :: two_legs(8, 8)
    integer :: l, pair, leg, a, b
    if (count < 8) then
      do leg = 1, 4
        do l = 1, 8
          x(l, :, leg) = p(4 * leg - 3:4 * leg, min(l, count))
        end do
      end do
      return
    end if
    ! Two legs fill a vector, so that the transposition stays in registers.
    !GCC$ unroll 7
    do pair = 1, 2
      leg = min(2 * pair - 1, 4 - 1)
      a = leg
      b = leg + 1
      !GCC$ unroll 8
      do l = 1, 8
        two_legs(:, l) = p(4 * leg - 3:4 * leg + 4, l)
      end do
      !$omp simd simdlen(8)
      do l = 1, 8
        x(l, 1, a) = two_legs(1, l)
        x(l, 2, a) = two_legs(2, l)
        x(l, 3, a) = two_legs(3, l)
        x(l, 4, a) = two_legs(4, l)
        x(l, 1, b) = two_legs(5, l)
        x(l, 2, b) = two_legs(6, l)
        x(l, 3, b) = two_legs(7, l)
        x(l, 4, b) = two_legs(8, l)
      end do
    end do
  end subroutine looped_gather

  ! |M|^2 at one point: E, px, py, pz of each leg.
  pure recursive function looped_me2(par, p) result(me2)
    type(looped_params), intent(in) :: par
    double precision, intent(in) :: p(0:3, 4)
    double precision :: me2, y(1)
    call looped_me2_one(par%me2, p, y)
    me2 = y(1)
  end function looped_me2

  ! Each eight points go on the lanes one turn early, so that the kernel does not wait for them.
  recursive subroutine looped_me2_blocks(k, n, p, out)
    integer, intent(in) :: n
    double precision, intent(in) :: k(*), p(16, n)
    double precision, intent(out) :: out(n)
    double precision :: x(8, 16, 0:1), y(8)
    integer :: first, now
    now = 0
    call looped_gather(x, p, min(8, n))
    do first = 1, n, 8
      if (first + 8 <= n) call looped_gather(x(1, 1, 1 - now), p(1, first + 8), min(8, n - first - 7))
      if (first + 7 <= n) then
        call looped_me2_batch_lanes(k, x(1, 1, now), out(first))
      else
        call looped_me2_batch_lanes(k, x(1, 1, now), y)
        out(first:) = y(:n - first + 1)
      end if
      now = 1 - now
    end do
  end subroutine looped_me2_blocks

  ! |M|^2 at n points: p(0:3, 4, n) and out(n).
  recursive subroutine looped_me2_batch(par, p, out)
    type(looped_params), intent(in) :: par
    double precision, intent(in) :: p(:, :, :)
    double precision, intent(out) :: out(:)
    if (size(out) == 0 .and. size(p) == 0) return
    if (any(shape(p) /= [4, 4, size(out)])) error stop 'me2_batch needs p(0:3, 4, n) and out(n)'
    call looped_me2_blocks(par%me2_batch, size(out), p, out)
  end subroutine looped_me2_batch
end module looped
