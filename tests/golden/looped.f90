! Written by taugen from e+ e- > z h
! taugen emit -p 'e+ e- > z h' --name looped --loops
! legs: in ep, in em, out z, out h
! |M|^2 at the fixed point: 4.191732345e-03
! me2: 23 additions, 34 multiplications, 1 divisions, 0 square roots
! me2_batch: 23 additions, 34 multiplications, 1 divisions, 0 square roots

! Not for users. As private routines, the parts of a kernel would be merged again by the compiler.
module looped_kernels
  use, intrinsic :: iso_fortran_env, only: compiler_options
  implicit none
  private :: compiler_options
  ! How many lanes the processor runs at once, as far as the compiler's options tell.
  integer, parameter :: looped_lanes = merge(4, 8, index(compiler_options() // ' ', '-mno-avx512f ') &
      > 0)
contains

  ! How far into an array the first cache line starts.
  pure recursive function looped_aligned(v) result(first)
    use, intrinsic :: iso_c_binding, only: c_intptr_t, c_loc
    double precision, intent(in), target :: v(8)
    integer :: first
    first = int(modulo(-transfer(c_loc(v), 0_c_intptr_t), 64_c_intptr_t)) / 8
  end function looped_aligned

  pure recursive subroutine looped_me2_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mz, alpha_inv, gf, wz
    double precision :: mz_sq, mw, e, sw2, cw, sw, &
        gw, gz, one_over_mz, mz_gz, mz_wz, mz_wz_sq, &
        gz_sw2, gz_sw2_1, mz_gz_gz_sw2, mz_gz_sw2_1, mz_gz_sw2_2, mz_gz_sw2_3
    ! the parameters
    mz = x(1)
    alpha_inv = x(5)
    gf = x(6)
    wz = x(11)
    ! the couplings
    mz_sq = mz * mz
    mw = sqrt(sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * gf * 1.4142135623730951d0)) &
        + mz_sq / 2d0)
    e = sqrt(12.566370614359172d0 / alpha_inv)
    sw2 = 1d0 - mw * mw / mz_sq
    cw = mw / mz
    sw = sqrt(sw2)
    gw = e / sw
    gz = gw / cw
    one_over_mz = 1d0 / mz
    y(0) = one_over_mz
    mz_gz = mz * gz
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    gz_sw2 = gz * sw2
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    mz_gz_gz_sw2 = mz_gz * gz_sw2
    mz_gz_sw2_1 = mz_gz_gz_sw2 * mz_gz_gz_sw2
    mz_gz_sw2_2 = mz_gz * gz_sw2_1
    mz_gz_sw2_3 = mz_gz_sw2_2 * mz_gz_sw2_2
    y(1) = mz_sq
    y(2) = mz_wz_sq
    y(3) = mz_wz
    y(4) = mz_gz_sw2_1
    y(5) = mz_gz_sw2_3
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
    double precision :: one_over_mz, mz_sq, mz_wz_sq, mz_wz, mz_gz_sw2_1, mz_gz_sw2_3
    double precision :: z_frame_px, minus_z_frame_e, z_1
    double precision :: z_2, minus_z_frame_py, z_3
    double precision :: ep_plus, em_minus, z_z_h_1, z_z_h_2, z_z_h_3, z_z_h_4, &
        z_z_h_5
    double precision :: sum_1, sum_2, sum_3, sum_4
    integer :: l
    double precision :: t(4, 0:1 - 1)
    double precision :: u(0:6 - 1)
    block
      double precision :: ep_pz, direction
      double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
          deviation
      ! which way the first beam points
      ep_pz = x(3)
      direction = sign(1d0, ep_pz)
      ! zero if the beams meet head on along z
      em_pz = x(7)
      guard_1 = direction + sign(1d0, em_pz)
      ep_px = x(1)
      ep_py = x(2)
      em_px = x(5)
      em_py = x(6)
      deviation = abs(guard_1) + abs(ep_px) + abs(ep_py) + abs(em_px) + abs(em_py)
      u(5) = deviation
    end block
    if (u(5) <= 0) then
      block
        double precision :: ep_pz, direction
        double precision :: ep_e, axis_1, em_e, em_pz, axis_2, z_px, &
            axis_3, z_e, z_py
        ! which way the first beam points
        ep_pz = x(3)
        direction = sign(1d0, ep_pz)
        ! the frame, for beams on the z axis
        ep_e = x(0)
        axis_1 = ep_e + abs(ep_pz)
        u(0) = axis_1
        em_e = x(4)
        em_pz = x(7)
        axis_2 = em_e + abs(em_pz)
        u(1) = axis_2
        z_px = x(9)
        axis_3 = direction * z_px
        z_e = x(8)
        u(2) = -z_e
        u(3) = axis_3
        z_py = x(10)
        u(4) = -z_py
      end block
    else
      block
        double precision :: ep_pz, direction
        double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
            deviation
        double precision :: ep_e, axis_1, em_e, axis_2, axis_3, axis_4, &
            axis_5, z_px, axis_6
        double precision :: frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, &
            frame_7, frame_8, frame_9, frame_10, frame_11, frame_12, &
            frame_13, frame_14, frame_15, frame_16, frame_17, frame_18, &
            frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, &
            frame_25, frame_26, frame_27, frame_28, frame_29, frame_30, &
            frame_31, frame_32, frame_33, frame_34, frame_35, frame_36, &
            frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, &
            frame_43, z_e, z_py, z_pz, frame_44, frame_45, &
            frame_46
        ! which way the first beam points
        ep_pz = x(3)
        direction = sign(1d0, ep_pz)
        ! zero if the beams meet head on along z
        em_pz = x(7)
        guard_1 = direction + sign(1d0, em_pz)
        ep_px = x(1)
        ep_py = x(2)
        em_px = x(5)
        em_py = x(6)
        deviation = abs(guard_1) + abs(ep_px) + abs(ep_py) + abs(em_px) + abs(em_py)
        ! the frame, for beams on the z axis
        ep_e = x(0)
        axis_1 = ep_e + abs(ep_pz)
        em_e = x(4)
        axis_2 = em_e + abs(em_pz)
        axis_3 = sign(0.5d0, ep_pz)
        axis_4 = 0.5d0 + axis_3
        axis_5 = 0.5d0 - axis_3
        z_px = x(9)
        axis_6 = direction * z_px
        ! the Lorentz transformation that puts other beams there
        frame_1 = 1d0 / (axis_1 * axis_2)
        frame_2 = frame_1 * axis_2
        frame_3 = frame_1 * axis_1
        frame_4 = frame_2 * ep_px
        frame_5 = frame_2 * ep_py
        frame_6 = axis_4 + axis_5 * frame_4
        frame_7 = axis_5 * frame_5
        frame_8 = axis_5 + axis_4 * frame_4
        frame_9 = axis_4 * frame_5
        frame_10 = frame_3 * em_px
        frame_11 = frame_3 * em_py
        frame_12 = sign(0.5d0, em_pz)
        frame_13 = 0.5d0 + frame_12
        frame_14 = 0.5d0 - frame_12
        frame_15 = frame_13 + frame_14 * frame_10
        frame_16 = frame_14 * frame_11
        frame_17 = frame_14 + frame_13 * frame_10
        frame_18 = frame_13 * frame_11
        frame_19 = frame_6 * frame_17 + frame_7 * frame_18 - frame_8 * frame_15 &
            - frame_9 * frame_16
        frame_20 = frame_6 * frame_18 - frame_7 * frame_17 + frame_8 * frame_16 &
            - frame_9 * frame_15
        frame_21 = frame_20 * frame_20 + frame_19 * frame_19
        frame_22 = 1d0 / frame_21
        frame_23 = frame_22 * frame_19
        frame_24 = frame_22 * frame_20
        frame_25 = frame_23 * frame_17 + frame_24 * frame_18
        frame_26 = frame_23 * frame_18 - frame_24 * frame_17
        frame_27 = frame_23 * frame_15 - frame_24 * frame_16
        frame_28 = -frame_23 * frame_16 - frame_24 * frame_15
        frame_29 = -frame_8 * frame_25 - frame_9 * frame_26
        frame_30 = frame_8 * frame_26 - frame_9 * frame_25
        frame_31 = frame_8 * frame_27 + frame_9 * frame_28
        frame_32 = frame_9 * frame_27 - frame_8 * frame_28
        frame_33 = frame_6 * frame_25 - frame_7 * frame_26
        frame_34 = -frame_6 * frame_26 - frame_7 * frame_25
        frame_35 = frame_7 * frame_28 - frame_6 * frame_27
        frame_36 = frame_6 * frame_28 + frame_7 * frame_27
        frame_37 = frame_3 * frame_22
        frame_38 = deviation - 1d-300
        frame_39 = sign(0.5d0, frame_38)
        frame_40 = 0.5d0 + frame_39
        frame_41 = 0.5d0 - frame_39
        frame_42 = frame_40 * axis_1 + frame_41 * axis_1
        u(0) = frame_42
        frame_43 = axis_2 * frame_21 * frame_40 + frame_41 * axis_2
        u(1) = frame_43
        z_e = x(8)
        z_py = x(10)
        z_pz = x(11)
        frame_44 = -frame_40 * ((frame_37 * em_e + frame_2 * ep_e) * z_e &
            - (frame_37 * em_px + frame_4) * z_px - (frame_37 * em_py &
            + frame_5) * z_py - (frame_37 * em_pz + frame_2 * ep_pz) * z_pz) &
            - frame_41 * z_e
        u(2) = frame_44
        frame_45 = frame_40 * ((frame_29 + frame_35) * z_e + (frame_33 + frame_31) * z_px &
            - (frame_34 - frame_32) * z_py + (frame_29 - frame_35) * z_pz) &
            + frame_41 * axis_6
        u(3) = frame_45
        frame_46 = -frame_40 * ((frame_30 + frame_36) * z_e + (frame_34 + frame_32) * z_px &
            + (frame_33 - frame_31) * z_py + (frame_30 - frame_36) * z_pz) &
            - frame_41 * z_py
        u(4) = frame_46
      end block
    end if
    ! the lanes run over the polarisations of z
    t = 0
    ! the constants
    one_over_mz = k(0)
    mz_sq = k(1)
    mz_wz_sq = k(2)
    mz_wz = k(3)
    mz_gz_sw2_1 = k(4)
    mz_gz_sw2_3 = k(5)
    ! the momentum of z
    z_frame_px = u(3)
    minus_z_frame_e = u(2)
    z_1 = z_frame_px + 1d-25 * sign(-minus_z_frame_e, z_frame_px)
    ! the polarisations of z
    z_2 = one_over_mz * z_1
    minus_z_frame_py = u(4)
    z_3 = one_over_mz * minus_z_frame_py
    ! z_z_h = D_z(ZZH(*, z, h))
    ep_plus = u(0)
    em_minus = u(1)
    z_z_h_1 = ep_plus * em_minus
    z_z_h_2 = z_z_h_1 - mz_sq
    z_z_h_3 = 1d0 / (mz_wz_sq + z_z_h_2 * z_z_h_2)
    z_z_h_4 = z_z_h_3 * z_z_h_2
    z_z_h_5 = z_z_h_3 * mz_wz
    ! the sum over polarisations and colours
    sum_1 = 0.25d0 * z_z_h_1
    sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4
    sum_3 = mz_gz_sw2_1 * sum_2
    sum_4 = mz_gz_sw2_3 * sum_2
    !$omp simd simdlen(4)
    do l = 1, 4
      block
        double precision :: z_is_state1, z_is_state3, z_is_state2
        double precision :: z_4, z_5
        double precision :: sum_5, sum_6
        ! the constants
        z_is_state1 = k(l - 1 + 6)
        z_is_state3 = k(l - 1 + 10)
        z_is_state2 = k(l - 1 + 14)
        ! the polarisations of z
        z_4 = z_is_state1 + z_is_state3 * z_2
        z_5 = z_is_state2 - z_is_state3 * z_3
        ! the sum over polarisations and colours
        sum_5 = z_4 * z_4 + z_5 * z_5
        sum_6 = (sum_3 * sum_5 + sum_4 * sum_5) * sum_1
        t(l, 0) = t(l, 0) + sum_6
      end block
    end do
    y(:1 - 1) = sum(t, dim=1)
  end subroutine looped_me2_one

  pure recursive subroutine looped_me2_batch_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mz, alpha_inv, gf, wz
    double precision :: mz_sq, mw, e, sw2, cw, sw, &
        gw, gz, one_over_mz, mz_gz, mz_wz, mz_wz_sq, &
        gz_sw2, gz_sw2_1, mz_gz_gz_sw2, mz_gz_sw2_1, mz_gz_sw2_2, mz_gz_sw2_3
    ! the parameters
    mz = x(1)
    alpha_inv = x(5)
    gf = x(6)
    wz = x(11)
    ! the couplings
    mz_sq = mz * mz
    mw = sqrt(sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * gf * &
        1.4142135623730951d0)) &
        + mz_sq / 2d0)
    e = sqrt(12.566370614359172d0 / alpha_inv)
    sw2 = 1d0 - mw * mw / mz_sq
    cw = mw / mz
    sw = sqrt(sw2)
    gw = e / sw
    gz = gw / cw
    one_over_mz = 1d0 / mz
    y(0) = one_over_mz
    mz_gz = mz * gz
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    gz_sw2 = gz * sw2
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    mz_gz_gz_sw2 = mz_gz * gz_sw2
    mz_gz_sw2_1 = mz_gz_gz_sw2 * mz_gz_gz_sw2
    mz_gz_sw2_2 = mz_gz * gz_sw2_1
    mz_gz_sw2_3 = mz_gz_sw2_2 * mz_gz_sw2_2
    y(1) = mz_sq
    y(2) = mz_wz_sq
    y(3) = mz_wz
    y(4) = mz_gz_sw2_1
    y(5) = mz_gz_sw2_3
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
    double precision, intent(in) :: x(looped_lanes, 0:*)
    double precision, intent(inout) :: y(looped_lanes, 0:*)
    integer(selected_int_kind(18)) :: h1
    double precision :: t(looped_lanes, 0:1 - 1)
    double precision :: v(looped_lanes, 0:5 - 1)
    double precision :: u(looped_lanes, 0:6 - 1)
    block
      integer :: l
      !$omp simd simdlen(looped_lanes)
      do l = 1, looped_lanes
        block
          double precision :: ep_pz, direction
          double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
              deviation
          ! which way the first beam points
          ep_pz = x(l, 3)
          direction = sign(1d0, ep_pz)
          ! zero if the beams meet head on along z
          em_pz = x(l, 7)
          guard_1 = direction + sign(1d0, em_pz)
          ep_px = x(l, 1)
          ep_py = x(l, 2)
          em_px = x(l, 5)
          em_py = x(l, 6)
          deviation = abs(guard_1) + abs(ep_px) + abs(ep_py) + abs(em_px) + abs(em_py)
          u(l, 5) = deviation
        end block
      end do
    end block
    if (iany(transfer(u(:, 5), int(0, selected_int_kind(18)), looped_lanes)) == 0) then
      block
        integer :: l
        !$omp simd simdlen(looped_lanes)
        do l = 1, looped_lanes
          block
            double precision :: ep_pz, direction
            double precision :: ep_e, axis_1, em_e, em_pz, axis_2, z_px, &
                axis_3, z_e, z_py
            ! which way the first beam points
            ep_pz = x(l, 3)
            direction = sign(1d0, ep_pz)
            ! the frame, for beams on the z axis
            ep_e = x(l, 0)
            axis_1 = ep_e + abs(ep_pz)
            u(l, 0) = axis_1
            em_e = x(l, 4)
            em_pz = x(l, 7)
            axis_2 = em_e + abs(em_pz)
            u(l, 1) = axis_2
            z_px = x(l, 9)
            axis_3 = direction * z_px
            z_e = x(l, 8)
            u(l, 2) = -z_e
            u(l, 3) = axis_3
            z_py = x(l, 10)
            u(l, 4) = -z_py
          end block
        end do
      end block
    else
      block
        integer :: l
        !$omp simd simdlen(looped_lanes)
        do l = 1, looped_lanes
          block
            double precision :: ep_pz, direction
            double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
                deviation
            double precision :: ep_e, axis_1, em_e, axis_2, axis_3, axis_4, &
                axis_5, z_px, axis_6
            double precision :: frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, &
                frame_7, frame_8, frame_9, frame_10, frame_11, frame_12, &
                frame_13, frame_14, frame_15, frame_16, frame_17, frame_18, &
                frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, &
                frame_25, frame_26, frame_27, frame_28, frame_29, frame_30, &
                frame_31, frame_32, frame_33, frame_34, frame_35, frame_36, &
                frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, &
                frame_43, z_e, z_py, z_pz, frame_44, frame_45, &
                frame_46
            ! which way the first beam points
            ep_pz = x(l, 3)
            direction = sign(1d0, ep_pz)
            ! zero if the beams meet head on along z
            em_pz = x(l, 7)
            guard_1 = direction + sign(1d0, em_pz)
            ep_px = x(l, 1)
            ep_py = x(l, 2)
            em_px = x(l, 5)
            em_py = x(l, 6)
            deviation = abs(guard_1) + abs(ep_px) + abs(ep_py) + abs(em_px) + abs(em_py)
            ! the frame, for beams on the z axis
            ep_e = x(l, 0)
            axis_1 = ep_e + abs(ep_pz)
            em_e = x(l, 4)
            axis_2 = em_e + abs(em_pz)
            axis_3 = sign(0.5d0, ep_pz)
            axis_4 = 0.5d0 + axis_3
            axis_5 = 0.5d0 - axis_3
            z_px = x(l, 9)
            axis_6 = direction * z_px
            ! the Lorentz transformation that puts other beams there
            frame_1 = 1d0 / (axis_1 * axis_2)
            frame_2 = frame_1 * axis_2
            frame_3 = frame_1 * axis_1
            frame_4 = frame_2 * ep_px
            frame_5 = frame_2 * ep_py
            frame_6 = axis_4 + axis_5 * frame_4
            frame_7 = axis_5 * frame_5
            frame_8 = axis_5 + axis_4 * frame_4
            frame_9 = axis_4 * frame_5
            frame_10 = frame_3 * em_px
            frame_11 = frame_3 * em_py
            frame_12 = sign(0.5d0, em_pz)
            frame_13 = 0.5d0 + frame_12
            frame_14 = 0.5d0 - frame_12
            frame_15 = frame_13 + frame_14 * frame_10
            frame_16 = frame_14 * frame_11
            frame_17 = frame_14 + frame_13 * frame_10
            frame_18 = frame_13 * frame_11
            frame_19 = frame_6 * frame_17 + frame_7 * frame_18 - frame_8 * frame_15 &
                - frame_9 * frame_16
            frame_20 = frame_6 * frame_18 - frame_7 * frame_17 + frame_8 * frame_16 &
                - frame_9 * frame_15
            frame_21 = frame_20 * frame_20 + frame_19 * frame_19
            frame_22 = 1d0 / frame_21
            frame_23 = frame_22 * frame_19
            frame_24 = frame_22 * frame_20
            frame_25 = frame_23 * frame_17 + frame_24 * frame_18
            frame_26 = frame_23 * frame_18 - frame_24 * frame_17
            frame_27 = frame_23 * frame_15 - frame_24 * frame_16
            frame_28 = -frame_23 * frame_16 - frame_24 * frame_15
            frame_29 = -frame_8 * frame_25 - frame_9 * frame_26
            frame_30 = frame_8 * frame_26 - frame_9 * frame_25
            frame_31 = frame_8 * frame_27 + frame_9 * frame_28
            frame_32 = frame_9 * frame_27 - frame_8 * frame_28
            frame_33 = frame_6 * frame_25 - frame_7 * frame_26
            frame_34 = -frame_6 * frame_26 - frame_7 * frame_25
            frame_35 = frame_7 * frame_28 - frame_6 * frame_27
            frame_36 = frame_6 * frame_28 + frame_7 * frame_27
            frame_37 = frame_3 * frame_22
            frame_38 = deviation - 1d-300
            frame_39 = sign(0.5d0, frame_38)
            frame_40 = 0.5d0 + frame_39
            frame_41 = 0.5d0 - frame_39
            frame_42 = frame_40 * axis_1 + frame_41 * axis_1
            u(l, 0) = frame_42
            frame_43 = axis_2 * frame_21 * frame_40 + frame_41 * axis_2
            u(l, 1) = frame_43
            z_e = x(l, 8)
            z_py = x(l, 10)
            z_pz = x(l, 11)
            frame_44 = -frame_40 * ((frame_37 * em_e + frame_2 * ep_e) * z_e &
                - (frame_37 * em_px + frame_4) * z_px - (frame_37 * em_py &
                + frame_5) * z_py - (frame_37 * em_pz + frame_2 * ep_pz) * z_pz) &
                - frame_41 * z_e
            u(l, 2) = frame_44
            frame_45 = frame_40 * ((frame_29 + frame_35) * z_e + (frame_33 + frame_31) * z_px &
                - (frame_34 - frame_32) * z_py + (frame_29 - frame_35) * z_pz) &
                + frame_41 * axis_6
            u(l, 3) = frame_45
            frame_46 = -frame_40 * ((frame_30 + frame_36) * z_e + (frame_34 + frame_32) * z_px &
                + (frame_33 - frame_31) * z_py + (frame_30 - frame_36) * z_pz) &
                - frame_41 * z_py
            u(l, 4) = frame_46
          end block
        end do
      end block
    end if
    ! h1 runs over the polarisations of z
    t = 0
    block
      integer :: l
      !$omp simd simdlen(looped_lanes)
      do l = 1, looped_lanes
        block
          double precision :: one_over_mz, mz_sq, mz_wz_sq, mz_wz, mz_gz_sw2_1, mz_gz_sw2_3
          double precision :: z_frame_px, minus_z_frame_e, z_1
          double precision :: z_2, minus_z_frame_py, z_3
          double precision :: ep_plus, em_minus, z_z_h_1, z_z_h_2, z_z_h_3, z_z_h_4, &
              z_z_h_5
          double precision :: sum_1, sum_2, sum_3, sum_4
          ! the constants
          one_over_mz = k(0)
          mz_sq = k(1)
          mz_wz_sq = k(2)
          mz_wz = k(3)
          mz_gz_sw2_1 = k(4)
          mz_gz_sw2_3 = k(5)
          ! the momentum of z
          z_frame_px = u(l, 3)
          minus_z_frame_e = u(l, 2)
          z_1 = z_frame_px + 1d-25 * sign(-minus_z_frame_e, z_frame_px)
          ! the polarisations of z
          z_2 = one_over_mz * z_1
          v(l, 0) = z_2
          minus_z_frame_py = u(l, 4)
          z_3 = one_over_mz * minus_z_frame_py
          v(l, 1) = z_3
          ! z_z_h = D_z(ZZH(*, z, h))
          ep_plus = u(l, 0)
          em_minus = u(l, 1)
          z_z_h_1 = ep_plus * em_minus
          z_z_h_2 = z_z_h_1 - mz_sq
          z_z_h_3 = 1d0 / (mz_wz_sq + z_z_h_2 * z_z_h_2)
          z_z_h_4 = z_z_h_3 * z_z_h_2
          z_z_h_5 = z_z_h_3 * mz_wz
          ! the sum over polarisations and colours
          sum_1 = 0.25d0 * z_z_h_1
          v(l, 2) = sum_1
          sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4
          sum_3 = mz_gz_sw2_1 * sum_2
          v(l, 3) = sum_3
          sum_4 = mz_gz_sw2_3 * sum_2
          v(l, 4) = sum_4
        end block
      end do
    end block
    do h1 = 0, 2
      block
        integer(selected_int_kind(18)) :: i1
        integer :: l
        i1 = 1 * h1
        !$omp simd simdlen(looped_lanes)
        do l = 1, looped_lanes
          block
            double precision :: z_is_state1, z_is_state3, z_is_state2
            double precision :: z_4, z_5
            double precision :: sum_5, sum_6
            ! the constants
            z_is_state1 = k(i1+6)
            z_is_state3 = k(i1+9)
            z_is_state2 = k(i1+12)
            ! the polarisations of z
            z_4 = z_is_state1 + z_is_state3 * v(l, 0)
            z_5 = z_is_state2 - z_is_state3 * v(l, 1)
            ! the sum over polarisations and colours
            sum_5 = z_4 * z_4 + z_5 * z_5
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
    par%values(0) = 1.777d0 ! mta
    par%values(1) = 91.188d0 ! mz
    par%values(2) = 125d0 ! mh
    par%values(3) = 4.7d0 ! mb
    par%values(4) = 173d0 ! mt
    par%values(5) = 132.507d0 ! alpha_inv
    par%values(6) = 1.16639d-05 ! gf
    par%values(7) = 0.118d0 ! alphas
    par%values(8) = 1.777d0 ! ymta
    par%values(9) = 4.7d0 ! ymb
    par%values(10) = 173d0 ! ymt
    par%values(11) = 2.441404d0 ! wz
    par%values(12) = 2.0476d0 ! ww
    par%values(13) = 0.006382339d0 ! wh
    par%values(14) = 1.4915d0 ! wt
    call looped_derive(par)
  end subroutine looped_init

  ! Puts `count` points on the lanes. Spare lanes repeat the last point.
  recursive subroutine looped_gather(x, p, count)
    integer, intent(in) :: count
    double precision, intent(in) :: p(16, count)
    double precision, intent(out) :: x(looped_lanes, 4, 4)
    double precision :: two_legs(8, 8), one_leg(4, 4)
    integer :: i, l, pair, leg, a, b
    if (count < looped_lanes) then
      do leg = 1, 4
        do l = 1, looped_lanes
          x(l, :, leg) = p(4 * leg - 3:4 * leg, min(l, count))
        end do
      end do
      return
    end if
    ! One or two legs fill a vector, so that the transposition stays in registers. Without the two
    ! minus signs, gfortran would copy them there in short pieces, through memory.
    if (looped_lanes == 4) then
      !GCC$ unroll 14
      do leg = 1, 4
        a = leg
        !GCC$ unroll 4
        do l = 1, 4
          !$omp simd simdlen(4)
          do i = 1, 4
            one_leg(i, l) = -p(4 * leg - 4 + i, l)
          end do
        end do
        !$omp simd simdlen(4)
        do l = 1, 4
          x(l, 1, a) = -one_leg(1, l)
          x(l, 2, a) = -one_leg(2, l)
          x(l, 3, a) = -one_leg(3, l)
          x(l, 4, a) = -one_leg(4, l)
        end do
      end do
      return
    end if
    !GCC$ unroll 7
    do pair = 1, 2
      leg = min(2 * pair - 1, 4 - 1)
      a = leg
      b = leg + 1
      !GCC$ unroll 8
      do l = 1, looped_lanes
        !$omp simd simdlen(8)
        do i = 1, 8
          two_legs(i, l) = -p(4 * leg - 4 + i, l)
        end do
      end do
      !$omp simd simdlen(looped_lanes)
      do l = 1, looped_lanes
        x(l, 1, a) = -two_legs(1, l)
        x(l, 2, a) = -two_legs(2, l)
        x(l, 3, a) = -two_legs(3, l)
        x(l, 4, a) = -two_legs(4, l)
        x(l, 1, b) = -two_legs(5, l)
        x(l, 2, b) = -two_legs(6, l)
        x(l, 3, b) = -two_legs(7, l)
        x(l, 4, b) = -two_legs(8, l)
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

  ! The points go on the lanes one turn early, so that the kernel does not wait for them.
  recursive subroutine looped_me2_blocks(k, n, p, out, x)
    integer, intent(in) :: n
    double precision, intent(in) :: k(*), p(16, n)
    double precision, intent(out) :: out(n), x(looped_lanes, 16, 0:1)
    double precision :: y(looped_lanes)
    integer :: first, now
    now = 0
    call looped_gather(x, p, min(looped_lanes, n))
    do first = 1, n, looped_lanes
      if (first + looped_lanes <= n) call looped_gather(x(1, 1, 1 - now), p(1, first &
          + looped_lanes), min(looped_lanes, n - first + 1 - looped_lanes))
      if (first + looped_lanes - 1 <= n) then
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
    double precision, target :: x(0:2 * looped_lanes * 16 + 7)
    if (size(out) == 0 .and. size(p) == 0) return
    if (any(shape(p) /= [4, 4, size(out)])) error stop 'me2_batch needs p(0:3, 4, n) and out(n)'
    call looped_me2_blocks(par%me2_batch, size(out), p, out, x(looped_aligned(x)))
  end subroutine looped_me2_batch
end module looped
