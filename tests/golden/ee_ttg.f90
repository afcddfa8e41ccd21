! Written by taugen from ee_ttg.tau
! taugen emit ee_ttg.tau
! legs: in ep, in em, out t, out tb, out g
! |M|^2 at the fixed point: 2.290057400e-06
! me2: 515 additions, 742 multiplications, 8 divisions, 0 square roots
! me2_batch: 384 additions, 545 multiplications, 8 divisions, 0 square roots

! Not for users. As private routines, the parts of a kernel would be merged again by the compiler.
module ee_ttg_kernels
  use, intrinsic :: iso_fortran_env, only: compiler_options
  implicit none
  private :: compiler_options
  ! How many lanes the processor runs at once, as far as the compiler's options tell.
  integer, parameter :: ee_ttg_lanes = merge(4, 8, index(compiler_options() // ' ', '-mno-avx512f ') &
      > 0)
contains

  ! How far into an array the first cache line starts.
  pure recursive function ee_ttg_aligned(v) result(first)
    use, intrinsic :: iso_c_binding, only: c_intptr_t, c_loc
    double precision, intent(in), target :: v(8)
    integer :: first
    first = int(modulo(-transfer(c_loc(v), 0_c_intptr_t), 64_c_intptr_t)) / 8
  end function ee_ttg_aligned

  pure recursive subroutine ee_ttg_me2_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mz, mt, alpha_inv, gf, alphas, wz, &
        wt
    double precision :: gs, e, mz_sq, mw, sw2, gz, &
        mt_sq, gz_sw2_1, sw2_gz, mz_wz, mz_wz_sq, sw2_gz_1, &
        e_1, sw2_gz_2, gz_sw2_2, gz_sw2_3, sw2_gz_3, gz_sw2_4, &
        mt_wt, mt_wt_sq, gs_1, gs_2
    ! the parameters
    mz = x(0)
    mt = x(1)
    alpha_inv = x(2)
    gf = x(3)
    alphas = x(4)
    wz = x(5)
    wt = x(6)
    ! the couplings
    gs = sqrt(12.566370614359172d0 * alphas)
    e = sqrt(12.566370614359172d0 / alpha_inv)
    mz_sq = mz * mz
    mw = sqrt(sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * gf * 1.4142135623730951d0)) &
        + mz_sq / 2d0)
    sw2 = 1d0 - mw * mw / mz_sq
    gz = e / sqrt(sw2 * (1d0 - sw2))
    mt_sq = mt * mt
    y(0) = mt_sq
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    sw2_gz = sw2 * gz
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    sw2_gz_1 = 0.6666666666666666d0 * sw2_gz
    e_1 = 0.6666666666666666d0 * e * e
    sw2_gz_2 = sw2_gz * sw2_gz_1
    gz_sw2_2 = gz_sw2_1 * sw2_gz_1
    gz_sw2_3 = gz * (0.5d0 - 0.6666666666666666d0 * sw2)
    sw2_gz_3 = sw2_gz * gz_sw2_3
    gz_sw2_4 = gz_sw2_1 * gz_sw2_3
    mt_wt = mt * wt
    mt_wt_sq = mt_wt * mt_wt
    gs_1 = 2d0 * gs
    gs_2 = gs_1 * gs_1
    y(1) = mt
    y(2) = mz_sq
    y(3) = mz_wz_sq
    y(4) = mz_wz
    y(5) = e_1
    y(6) = sw2_gz_2
    y(7) = gz_sw2_2
    y(8) = sw2_gz_3
    y(9) = gz_sw2_4
    y(10) = mt_wt_sq
    y(11) = mt_wt
    y(12) = 1d0
    y(13) = 1d0
    y(14) = 0d0
    y(15) = 0d0
    y(16) = 0d0
    y(17) = 0d0
    y(18) = 1d0
    y(19) = 1d0
    y(20) = 1d0
    y(21) = -1d0
    y(22) = 1d0
    y(23) = -1d0
    y(24) = gs_2
  end subroutine ee_ttg_me2_setup

  pure recursive subroutine ee_ttg_me2_one(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mt_sq, mt, mz_sq, mz_wz_sq, mz_wz, e_1, &
        sw2_gz_2, gz_sw2_2, sw2_gz_3, gz_sw2_4, mt_wt_sq, mt_wt
    double precision :: t_frame_px, minus_t_frame_e, t_1, minus_t_frame_py, t_2, t_frame_pz, &
        t_3, t_4, t_5, t_6, t_7, t_8, &
        t_9, t_10, t_plus, t_minus, t_11, t_slope_x, &
        minus_t_slope_y
    double precision :: tb_frame_px, minus_tb_frame_e, tb_1, minus_tb_frame_py, tb_2, tb_frame_pz, &
        tb_3, tb_4, tb_5, tb_6, tb_7, tb_8, &
        tb_9, tb_10, tb_plus, tb_minus, tb_11, tb_slope_x, &
        minus_tb_slope_y
    double precision :: g_frame_px, minus_g_frame_e, g_1, minus_g_frame_py, g_2, g_frame_pz, &
        g_3, g_4, g_5, g_6, g_7, g_8, &
        g_9, g_10, g_plus, g_minus, g_11, g_slope_x, &
        minus_g_slope_y
    double precision :: t_12
    double precision :: tb_12
    double precision :: lorentz_00, lorentz_30, g_12, g_e, g_13, lorentz_10, &
        lorentz_20, g_14, g_15, g_16, g_17, g_18, &
        g_19, g_20, g_21, g_22, g_23, g_24
    double precision :: ep_plus, em_minus, a_1, a_2
    double precision :: z_1, z_2, z_3, z_4
    double precision :: ew_tb_1, ew_tb_2, ew_tb_3, ew_tb_4, ew_tb_5, ew_tb_6, &
        ew_tb_7, ew_tb_8, ew_tb_9
    double precision :: top_glu_tb_1, top_glu_tb_2, top_glu_tb_3, top_glu_tb_4, top_glu_tb_5, &
        top_glu_tb_6, &
        top_glu_tb_7, top_glu_tb_8, top_glu_tb_9, top_glu_tb_10
    double precision :: to_ew_tb_1, to_ew_tb_2, to_ew_tb_3, to_ew_tb_4, to_ew_tb_5, to_ew_tb_6, &
        to_ew_tb_7, to_ew_tb_8, to_ew_tb_9, to_ew_tb_10
    double precision :: amplitude_1, amplitude_2, amplitude_3, amplitude_4, amplitude_5, amplitude_6, &
        amplitude_7, amplitude_8, amplitude_9, amplitude_10, amplitude_11, amplitude_12
    double precision :: sum_1
    integer :: l
    double precision :: t(4, 0:1 - 1)
    double precision :: u(0:19 - 1)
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
      u(18) = deviation
    end block
    if (u(18) <= 0) then
      block
        double precision :: ep_pz, direction
        double precision :: ep_e, axis_1, em_e, em_pz, axis_2, t_px, &
            axis_3, t_pz, axis_4, tb_px, axis_5, tb_pz, &
            axis_6, g_px, axis_7, g_pz, axis_8, t_e, &
            t_py, tb_e, tb_py, g_e, g_py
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
        t_px = x(9)
        axis_3 = direction * t_px
        t_pz = x(11)
        axis_4 = direction * t_pz
        tb_px = x(13)
        axis_5 = direction * tb_px
        tb_pz = x(15)
        axis_6 = direction * tb_pz
        g_px = x(17)
        axis_7 = direction * g_px
        g_pz = x(19)
        axis_8 = direction * g_pz
        t_e = x(8)
        u(2) = -t_e
        u(3) = axis_3
        t_py = x(10)
        u(4) = -t_py
        u(5) = axis_4
        tb_e = x(12)
        u(6) = -tb_e
        u(7) = axis_5
        tb_py = x(14)
        u(8) = -tb_py
        u(9) = axis_6
        g_e = x(16)
        u(10) = -g_e
        u(11) = axis_7
        g_py = x(18)
        u(12) = -g_py
        u(13) = axis_8
        u(14) = 1d0
        u(15) = 0d0
        u(16) = 0d0
        u(17) = 0d0
      end block
    else
      block
        double precision :: ep_pz, direction
        double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
            deviation
        double precision :: ep_e, axis_1, em_e, axis_2, axis_3, axis_4, &
            axis_5, t_px, axis_6, t_pz, axis_7, tb_px, &
            axis_8, tb_pz, axis_9, g_px, axis_10, g_pz, &
            axis_11
        double precision :: frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, &
            frame_7, frame_8, frame_9, frame_10, frame_11, frame_12, &
            frame_13, frame_14, frame_15, frame_16, frame_17, frame_18, &
            frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, &
            frame_25, frame_26, frame_27, frame_28, frame_29, frame_30, &
            frame_31, frame_32, frame_33, frame_34, frame_35, frame_36, &
            frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, &
            frame_43, frame_44, frame_45, frame_46, frame_47, frame_48, &
            frame_49, frame_50, frame_51, frame_52, frame_53, frame_54, &
            frame_55, frame_56, frame_57, frame_58, frame_59, frame_60
        double precision :: frame_61, frame_62, frame_63, frame_64, frame_65, t_e, &
            t_py, frame_66, frame_67, frame_68, frame_69, tb_e, &
            tb_py, frame_70, frame_71, frame_72, frame_73, g_e, &
            g_py, frame_74, frame_75, frame_76, frame_77, frame_78, &
            frame_79, frame_80, frame_81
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
        t_px = x(9)
        axis_6 = direction * t_px
        t_pz = x(11)
        axis_7 = direction * t_pz
        tb_px = x(13)
        axis_8 = direction * tb_px
        tb_pz = x(15)
        axis_9 = direction * tb_pz
        g_px = x(17)
        axis_10 = direction * g_px
        g_pz = x(19)
        axis_11 = direction * g_pz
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
        frame_37 = frame_29 + frame_35
        frame_38 = frame_30 + frame_36
        frame_39 = frame_33 + frame_31
        frame_40 = frame_34 + frame_32
        frame_41 = frame_33 - frame_31
        frame_42 = frame_34 - frame_32
        frame_43 = frame_29 - frame_35
        frame_44 = frame_30 - frame_36
        frame_45 = frame_3 * frame_22
        frame_46 = frame_45 * em_e
        frame_47 = frame_2 * ep_e
        frame_48 = frame_46 + frame_47
        frame_49 = frame_46 - frame_47
        frame_50 = frame_45 * em_px
        frame_51 = frame_50 + frame_4
        frame_52 = frame_50 - frame_4
        frame_53 = frame_45 * em_py
        frame_54 = frame_53 + frame_5
        frame_55 = frame_53 - frame_5
        frame_56 = frame_45 * em_pz
        frame_57 = frame_2 * ep_pz
        frame_58 = frame_56 + frame_57
        frame_59 = frame_56 - frame_57
        frame_60 = deviation - 1d-300
        frame_61 = sign(0.5d0, frame_60)
        frame_62 = 0.5d0 + frame_61
        frame_63 = 0.5d0 - frame_61
        frame_64 = frame_62 * axis_1 + frame_63 * axis_1
        u(0) = frame_64
        frame_65 = axis_2 * frame_21 * frame_62 + frame_63 * axis_2
        u(1) = frame_65
        t_e = x(8)
        t_py = x(10)
        frame_66 = -frame_62 * (frame_48 * t_e - frame_51 * t_px - frame_54 * t_py &
            - frame_58 * t_pz) - frame_63 * t_e
        u(2) = frame_66
        frame_67 = frame_62 * (frame_37 * t_e + frame_39 * t_px - frame_42 * t_py &
            + frame_43 * t_pz) + frame_63 * axis_6
        u(3) = frame_67
        frame_68 = -frame_62 * (frame_38 * t_e + frame_40 * t_px + frame_41 * t_py &
            + frame_44 * t_pz) - frame_63 * t_py
        u(4) = frame_68
        frame_69 = frame_62 * (frame_49 * t_e - frame_52 * t_px - frame_55 * t_py &
            - frame_59 * t_pz) + frame_63 * axis_7
        u(5) = frame_69
        tb_e = x(12)
        tb_py = x(14)
        frame_70 = -frame_62 * (frame_48 * tb_e - frame_51 * tb_px - frame_54 * tb_py &
            - frame_58 * tb_pz) - frame_63 * tb_e
        u(6) = frame_70
        frame_71 = frame_62 * (frame_37 * tb_e + frame_39 * tb_px - frame_42 * tb_py &
            + frame_43 * tb_pz) + frame_63 * axis_8
        u(7) = frame_71
        frame_72 = -frame_62 * (frame_38 * tb_e + frame_40 * tb_px + frame_41 * tb_py &
            + frame_44 * tb_pz) - frame_63 * tb_py
        u(8) = frame_72
        frame_73 = frame_62 * (frame_49 * tb_e - frame_52 * tb_px - frame_55 * tb_py &
            - frame_59 * tb_pz) + frame_63 * axis_9
        u(9) = frame_73
        g_e = x(16)
        g_py = x(18)
        frame_74 = -frame_62 * (frame_48 * g_e - frame_51 * g_px - frame_54 * g_py &
            - frame_58 * g_pz) - frame_63 * g_e
        u(10) = frame_74
        frame_75 = frame_62 * (frame_37 * g_e + frame_39 * g_px - frame_42 * g_py &
            + frame_43 * g_pz) + frame_63 * axis_10
        u(11) = frame_75
        frame_76 = -frame_62 * (frame_38 * g_e + frame_40 * g_px + frame_41 * g_py &
            + frame_44 * g_pz) - frame_63 * g_py
        u(12) = frame_76
        frame_77 = frame_62 * (frame_49 * g_e - frame_52 * g_px - frame_55 * g_py &
            - frame_59 * g_pz) + frame_63 * axis_11
        u(13) = frame_77
        frame_78 = frame_62 * frame_48 + frame_63
        u(14) = frame_78
        frame_79 = frame_62 * frame_37
        u(15) = frame_79
        frame_80 = frame_62 * frame_38
        u(16) = frame_80
        frame_81 = frame_62 * frame_49
        u(17) = frame_81
      end block
    end if
    ! the lanes run over the polarisations of tb
    ! the lanes run over the polarisations of g
    t = 0
    ! the constants
    mt_sq = k(0)
    mt = k(1)
    mz_sq = k(2)
    mz_wz_sq = k(3)
    mz_wz = k(4)
    e_1 = k(5)
    sw2_gz_2 = k(6)
    gz_sw2_2 = k(7)
    sw2_gz_3 = k(8)
    gz_sw2_4 = k(9)
    mt_wt_sq = k(10)
    mt_wt = k(11)
    ! the momentum of t
    t_frame_px = u(3)
    minus_t_frame_e = u(2)
    t_1 = t_frame_px + 1d-25 * sign(-minus_t_frame_e, t_frame_px)
    minus_t_frame_py = u(4)
    t_2 = mt_sq + minus_t_frame_py * minus_t_frame_py + t_1 * t_1
    t_frame_pz = u(5)
    t_3 = abs(t_frame_pz) - minus_t_frame_e
    t_4 = 1d0 / (t_3 * t_2)
    t_5 = t_4 * t_2
    t_6 = sign(0.5d0, t_frame_pz)
    t_7 = 0.5d0 + t_6
    t_8 = 0.5d0 - t_6
    t_9 = t_8 * t_3
    t_10 = t_7 * t_2
    t_plus = t_7 * t_3 + t_8 * t_2 * t_5
    t_minus = t_9 + t_10 * t_5
    t_11 = t_4 * (t_10 + t_9 * t_3)
    t_slope_x = t_11 * t_1
    minus_t_slope_y = t_11 * minus_t_frame_py
    ! the momentum of tb
    tb_frame_px = u(7)
    minus_tb_frame_e = u(6)
    tb_1 = tb_frame_px + 1d-25 * sign(-minus_tb_frame_e, tb_frame_px)
    minus_tb_frame_py = u(8)
    tb_2 = mt_sq + minus_tb_frame_py * minus_tb_frame_py + tb_1 * tb_1
    tb_frame_pz = u(9)
    tb_3 = abs(tb_frame_pz) - minus_tb_frame_e
    tb_4 = 1d0 / (tb_3 * tb_2)
    tb_5 = tb_4 * tb_2
    tb_6 = sign(0.5d0, tb_frame_pz)
    tb_7 = 0.5d0 + tb_6
    tb_8 = 0.5d0 - tb_6
    tb_9 = tb_8 * tb_3
    tb_10 = tb_7 * tb_2
    tb_plus = tb_7 * tb_3 + tb_8 * tb_2 * tb_5
    tb_minus = tb_9 + tb_10 * tb_5
    tb_11 = tb_4 * (tb_10 + tb_9 * tb_3)
    tb_slope_x = tb_11 * tb_1
    minus_tb_slope_y = tb_11 * minus_tb_frame_py
    ! the momentum of g
    g_frame_px = u(11)
    minus_g_frame_e = u(10)
    g_1 = g_frame_px + 1d-25 * sign(-minus_g_frame_e, g_frame_px)
    minus_g_frame_py = u(12)
    g_2 = minus_g_frame_py * minus_g_frame_py + g_1 * g_1
    g_frame_pz = u(13)
    g_3 = abs(g_frame_pz) - minus_g_frame_e
    g_4 = 1d0 / (g_3 * g_2)
    g_5 = g_4 * g_2
    g_6 = sign(0.5d0, g_frame_pz)
    g_7 = 0.5d0 + g_6
    g_8 = 0.5d0 - g_6
    g_9 = g_8 * g_3
    g_10 = g_7 * g_2
    g_plus = g_7 * g_3 + g_8 * g_2 * g_5
    g_minus = g_9 + g_10 * g_5
    g_11 = g_4 * (g_10 + g_9 * g_3)
    g_slope_x = g_11 * g_1
    minus_g_slope_y = g_11 * minus_g_frame_py
    ! the polarisations of t
    t_12 = mt * t_11
    ! the polarisations of tb
    tb_12 = mt * tb_11
    ! the polarisations of g
    lorentz_00 = u(14)
    lorentz_30 = u(17)
    g_12 = lorentz_00 + lorentz_30
    g_e = x(16)
    g_13 = 1d0 / g_e
    lorentz_10 = u(15)
    lorentz_20 = u(16)
    g_14 = minus_g_frame_py * (lorentz_20 + lorentz_20) - g_1 * (lorentz_10 + lorentz_10) &
        + g_plus * (lorentz_00 - lorentz_30)
    g_15 = g_13 * (lorentz_10 - g_slope_x * g_12)
    g_16 = g_13 * (g_slope_x * g_14 + lorentz_10 * g_minus)
    g_17 = 1d0 + g_15 * g_1
    g_18 = g_15 * minus_g_frame_py
    g_19 = g_15 * g_plus
    g_20 = g_13 * (lorentz_20 + minus_g_slope_y * g_12)
    g_21 = g_13 * (lorentz_20 * g_minus - minus_g_slope_y * g_14)
    g_22 = g_20 * g_1
    g_23 = 1d0 - g_20 * minus_g_frame_py
    g_24 = g_20 * g_plus
    ! a = photon(line ep eA(*) em)
    ep_plus = u(0)
    em_minus = u(1)
    a_1 = ep_plus * em_minus
    a_2 = 1d0 / a_1
    ! z = zboson(line ep eZ(*) em)
    z_1 = a_1 - mz_sq
    z_2 = 1d0 / (mz_wz_sq + z_1 * z_1)
    z_3 = z_2 * z_1
    z_4 = z_2 * mz_wz
    ! ew tb
    ew_tb_1 = e_1 * a_2
    ew_tb_2 = -ew_tb_1 - sw2_gz_2 * z_3
    ew_tb_3 = sw2_gz_2 * z_4
    ew_tb_4 = -ew_tb_1 - gz_sw2_2 * z_3
    ew_tb_5 = gz_sw2_2 * z_4
    ew_tb_6 = sw2_gz_3 * z_3 - ew_tb_1
    ew_tb_7 = sw2_gz_3 * z_4
    ew_tb_8 = gz_sw2_4 * z_3 - ew_tb_1
    ew_tb_9 = gz_sw2_4 * z_4
    ! top glu tb
    top_glu_tb_1 = tb_slope_x - g_slope_x
    top_glu_tb_2 = minus_g_slope_y - minus_tb_slope_y
    top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
        + tb_12 * tb_12)
    top_glu_tb_4 = 1d0 / (mt_wt_sq + top_glu_tb_3 * top_glu_tb_3)
    top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
    top_glu_tb_6 = top_glu_tb_4 * mt_wt
    top_glu_tb_7 = -tb_plus - g_plus
    top_glu_tb_8 = -tb_minus - g_minus
    top_glu_tb_9 = -tb_1 - g_1
    top_glu_tb_10 = minus_tb_frame_py + minus_g_frame_py
    ! the rest of the amplitude, up to ew tb
    to_ew_tb_1 = t_slope_x - g_slope_x
    to_ew_tb_2 = minus_g_slope_y - minus_t_slope_y
    to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 &
        + t_12 * t_12)
    to_ew_tb_4 = 1d0 / (mt_wt_sq + to_ew_tb_3 * to_ew_tb_3)
    to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
    to_ew_tb_6 = to_ew_tb_4 * mt_wt
    to_ew_tb_7 = -t_plus - g_plus
    to_ew_tb_8 = -t_minus - g_minus
    to_ew_tb_9 = -t_1 - g_1
    to_ew_tb_10 = minus_t_frame_py + minus_g_frame_py
    ! amplitude = line t glu top ew tb
    !     + line t ew top glu tb
    amplitude_1 = ew_tb_6 * top_glu_tb_5 - ew_tb_7 * top_glu_tb_6
    amplitude_2 = -ew_tb_6 * top_glu_tb_6 - ew_tb_7 * top_glu_tb_5
    amplitude_3 = ew_tb_2 * top_glu_tb_5 + ew_tb_3 * top_glu_tb_6
    amplitude_4 = ew_tb_3 * top_glu_tb_5 - ew_tb_2 * top_glu_tb_6
    amplitude_5 = ew_tb_6 * to_ew_tb_5 - ew_tb_7 * to_ew_tb_6
    amplitude_6 = -ew_tb_6 * to_ew_tb_6 - ew_tb_7 * to_ew_tb_5
    amplitude_7 = ew_tb_8 * top_glu_tb_5 - ew_tb_9 * top_glu_tb_6
    amplitude_8 = -ew_tb_8 * top_glu_tb_6 - ew_tb_9 * top_glu_tb_5
    amplitude_9 = ew_tb_4 * top_glu_tb_5 + ew_tb_5 * top_glu_tb_6
    amplitude_10 = ew_tb_5 * top_glu_tb_5 - ew_tb_4 * top_glu_tb_6
    amplitude_11 = ew_tb_4 * to_ew_tb_5 + ew_tb_5 * to_ew_tb_6
    amplitude_12 = ew_tb_5 * to_ew_tb_5 - ew_tb_4 * to_ew_tb_6
    ! the sum over polarisations and colours
    sum_1 = a_1 * t_plus * tb_plus * 0.5d0
    !$omp simd simdlen(4)
    do l = 1, 4
      block
        double precision :: tb_is_state1, tb_is_state2, g_sign, gs_2
        double precision :: tb_13, tb_14, tb_15, tb_16
        double precision :: g_25, g_26, g_27, g_28
        double precision :: glu_tb_1, glu_tb_2, glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, &
            glu_tb_7, glu_tb_8
        double precision :: top_glu_tb_11, top_glu_tb_12, top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, &
            top_glu_tb_16, &
            top_glu_tb_17, top_glu_tb_18
        double precision :: to_top_ew_tb_1, to_top_ew_tb_2, to_top_ew_tb_3, to_top_ew_tb_4, &
            to_top_ew_tb_5, to_top_ew_tb_6, &
            to_top_ew_tb_7
        double precision :: to_ew_tb_11, to_ew_tb_12, to_ew_tb_13, to_ew_tb_14, to_ew_tb_15, to_ew_tb_16, &
            to_ew_tb_17, to_ew_tb_18
        double precision :: amplitude_13, amplitude_14, amplitude_15, amplitude_16, amplitude_17, &
            amplitude_18, &
            amplitude_19, amplitude_20, amplitude_21, amplitude_22, amplitude_23, amplitude_24, &
            amplitude_25, amplitude_26, amplitude_27, amplitude_28, amplitude_29, amplitude_30, &
            amplitude_31, amplitude_32, amplitude_33, amplitude_34, amplitude_35, amplitude_36
        double precision :: sum_2
        ! the constants
        tb_is_state1 = k(l - 1 + 12)
        tb_is_state2 = k(l - 1 + 16)
        g_sign = k(l - 1 + 20)
        gs_2 = k(24)
        ! the polarisations of tb
        tb_13 = -tb_is_state1 * tb_slope_x - tb_is_state2 * tb_12
        tb_14 = tb_is_state1 * minus_tb_slope_y
        tb_15 = tb_is_state2 * tb_slope_x - tb_is_state1 * tb_12
        tb_16 = tb_is_state2 * minus_tb_slope_y
        ! the polarisations of g
        g_25 = g_19 + g_sign * g_24
        g_26 = g_16 + g_sign * g_21
        g_27 = g_17 + g_sign * g_22
        g_28 = g_sign * g_23 - g_18
        ! glu tb
        glu_tb_1 = g_26 * tb_is_state2 - g_27 * tb_15 + g_28 * tb_16
        glu_tb_2 = g_27 * tb_16 + g_28 * tb_15
        glu_tb_3 = g_25 * tb_15 - g_27 * tb_is_state2
        glu_tb_4 = -g_28 * tb_is_state2 - g_25 * tb_16
        glu_tb_5 = g_25 * tb_13 + g_27 * tb_is_state1
        glu_tb_6 = -g_25 * tb_14 - g_28 * tb_is_state1
        glu_tb_7 = g_27 * tb_13 + g_28 * tb_14 + g_26 * tb_is_state1
        glu_tb_8 = g_28 * tb_13 - g_27 * tb_14
        ! top glu tb
        top_glu_tb_11 = top_glu_tb_8 * glu_tb_5 - top_glu_tb_9 * glu_tb_7 - top_glu_tb_10 * glu_tb_8 &
            + mt * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_6 - top_glu_tb_9 * glu_tb_8 + top_glu_tb_10 * glu_tb_7 &
            + mt * glu_tb_2
        top_glu_tb_13 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_9 * glu_tb_5 + top_glu_tb_7 * glu_tb_7 &
            + mt * glu_tb_3
        top_glu_tb_14 = -top_glu_tb_9 * glu_tb_6 - top_glu_tb_10 * glu_tb_5 + top_glu_tb_7 * glu_tb_8 &
            + mt * glu_tb_4
        top_glu_tb_15 = top_glu_tb_7 * glu_tb_1 + top_glu_tb_9 * glu_tb_3 + top_glu_tb_10 * glu_tb_4 &
            + mt * glu_tb_5
        top_glu_tb_16 = top_glu_tb_7 * glu_tb_2 + top_glu_tb_9 * glu_tb_4 - top_glu_tb_10 * glu_tb_3 &
            + mt * glu_tb_6
        top_glu_tb_17 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_10 * glu_tb_2 + top_glu_tb_8 * glu_tb_3 &
            + mt * glu_tb_7
        top_glu_tb_18 = top_glu_tb_9 * glu_tb_2 + top_glu_tb_10 * glu_tb_1 + top_glu_tb_8 * glu_tb_4 &
            + mt * glu_tb_8
        ! the rest of the amplitude, up to top ew tb
        to_top_ew_tb_1 = g_27 * t_12
        to_top_ew_tb_2 = g_28 * t_12
        to_top_ew_tb_3 = g_25 * t_12
        to_top_ew_tb_4 = g_26 - g_27 * t_slope_x + g_28 * minus_t_slope_y
        to_top_ew_tb_5 = -g_27 * minus_t_slope_y - g_28 * t_slope_x
        to_top_ew_tb_6 = g_25 * t_slope_x - g_27
        to_top_ew_tb_7 = g_28 + g_25 * minus_t_slope_y
        ! the rest of the amplitude, up to ew tb
        to_ew_tb_11 = mt * to_top_ew_tb_1 - to_ew_tb_8 * to_top_ew_tb_6 - to_ew_tb_9 * to_top_ew_tb_4 &
            - to_ew_tb_10 * to_top_ew_tb_5
        to_ew_tb_12 = mt * to_top_ew_tb_2 + to_ew_tb_8 * to_top_ew_tb_7 + to_ew_tb_9 * to_top_ew_tb_5 &
            - to_ew_tb_10 * to_top_ew_tb_4
        to_ew_tb_13 = to_ew_tb_9 * to_top_ew_tb_6 - mt * to_top_ew_tb_3 - to_ew_tb_10 * to_top_ew_tb_7 &
            + to_ew_tb_7 * to_top_ew_tb_4
        to_ew_tb_14 = -to_ew_tb_9 * to_top_ew_tb_7 - to_ew_tb_10 * to_top_ew_tb_6 - to_ew_tb_7 * to_top_ew_tb_5
        to_ew_tb_15 = to_ew_tb_8 * to_top_ew_tb_3 - mt * to_top_ew_tb_4 - to_ew_tb_9 * to_top_ew_tb_1 &
            - to_ew_tb_10 * to_top_ew_tb_2
        to_ew_tb_16 = to_ew_tb_9 * to_top_ew_tb_2 - mt * to_top_ew_tb_5 - to_ew_tb_10 * to_top_ew_tb_1
        to_ew_tb_17 = -mt * to_top_ew_tb_6 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_7 * to_top_ew_tb_1
        to_ew_tb_18 = to_ew_tb_10 * to_top_ew_tb_3 - mt * to_top_ew_tb_7 - to_ew_tb_7 * to_top_ew_tb_2
        ! amplitude = line t glu top ew tb
        !     + line t ew top glu tb
        amplitude_13 = amplitude_3 * top_glu_tb_15 - amplitude_4 * top_glu_tb_16
        amplitude_14 = amplitude_3 * top_glu_tb_16 + amplitude_4 * top_glu_tb_15
        amplitude_15 = amplitude_5 * tb_13 + amplitude_6 * tb_14
        amplitude_16 = amplitude_6 * tb_13 - amplitude_5 * tb_14
        amplitude_17 = tb_is_state2 * ew_tb_2
        amplitude_18 = tb_is_state2 * ew_tb_3
        amplitude_19 = amplitude_17 * to_ew_tb_5 + amplitude_18 * to_ew_tb_6
        amplitude_20 = amplitude_18 * to_ew_tb_5 - amplitude_17 * to_ew_tb_6
        amplitude_21 = amplitude_2 * top_glu_tb_12 - amplitude_1 * top_glu_tb_11 + amplitude_13 * t_12 &
            + amplitude_15 * to_ew_tb_13 - amplitude_16 * to_ew_tb_14 - amplitude_19 * to_ew_tb_15 &
            - amplitude_20 * to_ew_tb_16
        amplitude_22 = -amplitude_1 * top_glu_tb_12 - amplitude_2 * top_glu_tb_11 + amplitude_14 * t_12 &
            + amplitude_15 * to_ew_tb_14 + amplitude_16 * to_ew_tb_13 + amplitude_19 * to_ew_tb_16 &
            - amplitude_20 * to_ew_tb_15
        amplitude_23 = amplitude_13 * t_slope_x - amplitude_14 * minus_t_slope_y + amplitude_15 * to_ew_tb_17 &
            - amplitude_16 * to_ew_tb_18 + amplitude_19 * to_ew_tb_11 + amplitude_20 * to_ew_tb_12
        amplitude_24 = amplitude_13 * minus_t_slope_y + amplitude_14 * t_slope_x + amplitude_15 * to_ew_tb_18 &
            + amplitude_16 * to_ew_tb_17 - amplitude_19 * to_ew_tb_12 + amplitude_20 * to_ew_tb_11
        amplitude_25 = amplitude_7 * top_glu_tb_13 - amplitude_8 * top_glu_tb_14
        amplitude_26 = amplitude_7 * top_glu_tb_14 + amplitude_8 * top_glu_tb_13
        amplitude_27 = tb_is_state1 * ew_tb_8
        amplitude_28 = tb_is_state1 * ew_tb_9
        amplitude_29 = amplitude_27 * to_ew_tb_5 - amplitude_28 * to_ew_tb_6
        amplitude_30 = -amplitude_27 * to_ew_tb_6 - amplitude_28 * to_ew_tb_5
        amplitude_31 = amplitude_11 * tb_15 + amplitude_12 * tb_16
        amplitude_32 = amplitude_12 * tb_15 - amplitude_11 * tb_16
        amplitude_33 = amplitude_25 * t_slope_x + amplitude_26 * minus_t_slope_y + amplitude_29 * to_ew_tb_11 &
            - amplitude_30 * to_ew_tb_12 + amplitude_31 * to_ew_tb_17 + amplitude_32 * to_ew_tb_18
        amplitude_34 = amplitude_26 * t_slope_x - amplitude_25 * minus_t_slope_y + amplitude_29 * to_ew_tb_12 &
            + amplitude_30 * to_ew_tb_11 - amplitude_31 * to_ew_tb_18 + amplitude_32 * to_ew_tb_17
        amplitude_35 = amplitude_9 * top_glu_tb_17 - amplitude_10 * top_glu_tb_18 - amplitude_25 * t_12 &
            + amplitude_29 * to_ew_tb_15 - amplitude_30 * to_ew_tb_16 - amplitude_31 * to_ew_tb_13 &
            - amplitude_32 * to_ew_tb_14
        amplitude_36 = amplitude_9 * top_glu_tb_18 + amplitude_10 * top_glu_tb_17 - amplitude_26 * t_12 &
            + amplitude_29 * to_ew_tb_16 + amplitude_30 * to_ew_tb_15 + amplitude_31 * to_ew_tb_14 &
            - amplitude_32 * to_ew_tb_13
        ! the sum over polarisations and colours
        sum_2 = gs_2 * (amplitude_21 * amplitude_21 + amplitude_22 * amplitude_22 + amplitude_23 * amplitude_23 &
            + amplitude_24 * amplitude_24 + amplitude_33 * amplitude_33 + amplitude_34 * amplitude_34 &
            + amplitude_35 * amplitude_35 + amplitude_36 * amplitude_36) * sum_1
        t(l, 0) = t(l, 0) + sum_2
      end block
    end do
    y(:1 - 1) = sum(t, dim=1)
  end subroutine ee_ttg_me2_one

  pure recursive subroutine ee_ttg_me2_batch_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mz, mt, alpha_inv, gf, alphas, wz, &
        wt
    double precision :: gs, e, mz_sq, mw, sw2, gz, &
        mt_sq, gz_sw2_1, sw2_gz, mz_wz, mz_wz_sq, sw2_gz_1, &
        e_1, sw2_gz_2, gz_sw2_2, gz_sw2_3, sw2_gz_3, gz_sw2_4, &
        mt_wt, mt_wt_sq, gs_1, gs_2
    ! the parameters
    mz = x(0)
    mt = x(1)
    alpha_inv = x(2)
    gf = x(3)
    alphas = x(4)
    wz = x(5)
    wt = x(6)
    ! the couplings
    gs = sqrt(12.566370614359172d0 * alphas)
    e = sqrt(12.566370614359172d0 / alpha_inv)
    mz_sq = mz * mz
    mw = sqrt(sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * gf * 1.4142135623730951d0)) &
        + mz_sq / 2d0)
    sw2 = 1d0 - mw * mw / mz_sq
    gz = e / sqrt(sw2 * (1d0 - sw2))
    mt_sq = mt * mt
    y(0) = mt_sq
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    sw2_gz = sw2 * gz
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    sw2_gz_1 = 0.6666666666666666d0 * sw2_gz
    e_1 = 0.6666666666666666d0 * e * e
    sw2_gz_2 = sw2_gz * sw2_gz_1
    gz_sw2_2 = gz_sw2_1 * sw2_gz_1
    gz_sw2_3 = gz * (0.5d0 - 0.6666666666666666d0 * sw2)
    sw2_gz_3 = sw2_gz * gz_sw2_3
    gz_sw2_4 = gz_sw2_1 * gz_sw2_3
    mt_wt = mt * wt
    mt_wt_sq = mt_wt * mt_wt
    gs_1 = 2d0 * gs
    gs_2 = gs_1 * gs_1
    y(1) = mt
    y(2) = mz_sq
    y(3) = mz_wz_sq
    y(4) = mz_wz
    y(5) = e_1
    y(6) = sw2_gz_2
    y(7) = gz_sw2_2
    y(8) = sw2_gz_3
    y(9) = gz_sw2_4
    y(10) = mt_wt_sq
    y(11) = mt_wt
    y(12) = gs_2
  end subroutine ee_ttg_me2_batch_setup

  pure recursive subroutine ee_ttg_me2_batch_lanes(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(ee_ttg_lanes, 0:*)
    double precision, intent(inout) :: y(ee_ttg_lanes, 0:*)
    integer :: l
    double precision :: u(ee_ttg_lanes, 0:19 - 1)
    block
      integer :: l
      !$omp simd simdlen(ee_ttg_lanes)
      do l = 1, ee_ttg_lanes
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
          u(l, 18) = deviation
        end block
      end do
    end block
    if (iany(transfer(u(:, 18), int(0, selected_int_kind(18)), ee_ttg_lanes)) == 0) then
      block
        integer :: l
        !$omp simd simdlen(ee_ttg_lanes)
        do l = 1, ee_ttg_lanes
          block
            double precision :: ep_pz, direction
            double precision :: ep_e, axis_1, em_e, em_pz, axis_2, t_px, &
                axis_3, t_pz, axis_4, tb_px, axis_5, tb_pz, &
                axis_6, g_px, axis_7, g_pz, axis_8, t_e, &
                t_py, tb_e, tb_py, g_e, g_py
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
            t_px = x(l, 9)
            axis_3 = direction * t_px
            t_pz = x(l, 11)
            axis_4 = direction * t_pz
            tb_px = x(l, 13)
            axis_5 = direction * tb_px
            tb_pz = x(l, 15)
            axis_6 = direction * tb_pz
            g_px = x(l, 17)
            axis_7 = direction * g_px
            g_pz = x(l, 19)
            axis_8 = direction * g_pz
            t_e = x(l, 8)
            u(l, 2) = -t_e
            u(l, 3) = axis_3
            t_py = x(l, 10)
            u(l, 4) = -t_py
            u(l, 5) = axis_4
            tb_e = x(l, 12)
            u(l, 6) = -tb_e
            u(l, 7) = axis_5
            tb_py = x(l, 14)
            u(l, 8) = -tb_py
            u(l, 9) = axis_6
            g_e = x(l, 16)
            u(l, 10) = -g_e
            u(l, 11) = axis_7
            g_py = x(l, 18)
            u(l, 12) = -g_py
            u(l, 13) = axis_8
            u(l, 14) = 1d0
            u(l, 15) = 0d0
            u(l, 16) = 0d0
            u(l, 17) = 0d0
          end block
        end do
      end block
    else
      block
        integer :: l
        !$omp simd simdlen(ee_ttg_lanes)
        do l = 1, ee_ttg_lanes
          block
            double precision :: ep_pz, direction
            double precision :: em_pz, guard_1, ep_px, ep_py, em_px, em_py, &
                deviation
            double precision :: ep_e, axis_1, em_e, axis_2, axis_3, axis_4, &
                axis_5, t_px, axis_6, t_pz, axis_7, tb_px, &
                axis_8, tb_pz, axis_9, g_px, axis_10, g_pz, &
                axis_11
            double precision :: frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, &
                frame_7, frame_8, frame_9, frame_10, frame_11, frame_12, &
                frame_13, frame_14, frame_15, frame_16, frame_17, frame_18, &
                frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, &
                frame_25, frame_26, frame_27, frame_28, frame_29, frame_30, &
                frame_31, frame_32, frame_33, frame_34, frame_35, frame_36, &
                frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, &
                frame_43, frame_44, frame_45, frame_46, frame_47, frame_48, &
                frame_49, frame_50, frame_51, frame_52, frame_53, frame_54, &
                frame_55, frame_56, frame_57, frame_58, frame_59, frame_60
            double precision :: frame_61, frame_62, frame_63, frame_64, frame_65, t_e, &
                t_py, frame_66, frame_67, frame_68, frame_69, tb_e, &
                tb_py, frame_70, frame_71, frame_72, frame_73, g_e, &
                g_py, frame_74, frame_75, frame_76, frame_77, frame_78, &
                frame_79, frame_80, frame_81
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
            t_px = x(l, 9)
            axis_6 = direction * t_px
            t_pz = x(l, 11)
            axis_7 = direction * t_pz
            tb_px = x(l, 13)
            axis_8 = direction * tb_px
            tb_pz = x(l, 15)
            axis_9 = direction * tb_pz
            g_px = x(l, 17)
            axis_10 = direction * g_px
            g_pz = x(l, 19)
            axis_11 = direction * g_pz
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
            frame_37 = frame_29 + frame_35
            frame_38 = frame_30 + frame_36
            frame_39 = frame_33 + frame_31
            frame_40 = frame_34 + frame_32
            frame_41 = frame_33 - frame_31
            frame_42 = frame_34 - frame_32
            frame_43 = frame_29 - frame_35
            frame_44 = frame_30 - frame_36
            frame_45 = frame_3 * frame_22
            frame_46 = frame_45 * em_e
            frame_47 = frame_2 * ep_e
            frame_48 = frame_46 + frame_47
            frame_49 = frame_46 - frame_47
            frame_50 = frame_45 * em_px
            frame_51 = frame_50 + frame_4
            frame_52 = frame_50 - frame_4
            frame_53 = frame_45 * em_py
            frame_54 = frame_53 + frame_5
            frame_55 = frame_53 - frame_5
            frame_56 = frame_45 * em_pz
            frame_57 = frame_2 * ep_pz
            frame_58 = frame_56 + frame_57
            frame_59 = frame_56 - frame_57
            frame_60 = deviation - 1d-300
            frame_61 = sign(0.5d0, frame_60)
            frame_62 = 0.5d0 + frame_61
            frame_63 = 0.5d0 - frame_61
            frame_64 = frame_62 * axis_1 + frame_63 * axis_1
            u(l, 0) = frame_64
            frame_65 = axis_2 * frame_21 * frame_62 + frame_63 * axis_2
            u(l, 1) = frame_65
            t_e = x(l, 8)
            t_py = x(l, 10)
            frame_66 = -frame_62 * (frame_48 * t_e - frame_51 * t_px - frame_54 * t_py &
                - frame_58 * t_pz) - frame_63 * t_e
            u(l, 2) = frame_66
            frame_67 = frame_62 * (frame_37 * t_e + frame_39 * t_px - frame_42 * t_py &
                + frame_43 * t_pz) + frame_63 * axis_6
            u(l, 3) = frame_67
            frame_68 = -frame_62 * (frame_38 * t_e + frame_40 * t_px + frame_41 * t_py &
                + frame_44 * t_pz) - frame_63 * t_py
            u(l, 4) = frame_68
            frame_69 = frame_62 * (frame_49 * t_e - frame_52 * t_px - frame_55 * t_py &
                - frame_59 * t_pz) + frame_63 * axis_7
            u(l, 5) = frame_69
            tb_e = x(l, 12)
            tb_py = x(l, 14)
            frame_70 = -frame_62 * (frame_48 * tb_e - frame_51 * tb_px - frame_54 * tb_py &
                - frame_58 * tb_pz) - frame_63 * tb_e
            u(l, 6) = frame_70
            frame_71 = frame_62 * (frame_37 * tb_e + frame_39 * tb_px - frame_42 * tb_py &
                + frame_43 * tb_pz) + frame_63 * axis_8
            u(l, 7) = frame_71
            frame_72 = -frame_62 * (frame_38 * tb_e + frame_40 * tb_px + frame_41 * tb_py &
                + frame_44 * tb_pz) - frame_63 * tb_py
            u(l, 8) = frame_72
            frame_73 = frame_62 * (frame_49 * tb_e - frame_52 * tb_px - frame_55 * tb_py &
                - frame_59 * tb_pz) + frame_63 * axis_9
            u(l, 9) = frame_73
            g_e = x(l, 16)
            g_py = x(l, 18)
            frame_74 = -frame_62 * (frame_48 * g_e - frame_51 * g_px - frame_54 * g_py &
                - frame_58 * g_pz) - frame_63 * g_e
            u(l, 10) = frame_74
            frame_75 = frame_62 * (frame_37 * g_e + frame_39 * g_px - frame_42 * g_py &
                + frame_43 * g_pz) + frame_63 * axis_10
            u(l, 11) = frame_75
            frame_76 = -frame_62 * (frame_38 * g_e + frame_40 * g_px + frame_41 * g_py &
                + frame_44 * g_pz) - frame_63 * g_py
            u(l, 12) = frame_76
            frame_77 = frame_62 * (frame_49 * g_e - frame_52 * g_px - frame_55 * g_py &
                - frame_59 * g_pz) + frame_63 * axis_11
            u(l, 13) = frame_77
            frame_78 = frame_62 * frame_48 + frame_63
            u(l, 14) = frame_78
            frame_79 = frame_62 * frame_37
            u(l, 15) = frame_79
            frame_80 = frame_62 * frame_38
            u(l, 16) = frame_80
            frame_81 = frame_62 * frame_49
            u(l, 17) = frame_81
          end block
        end do
      end block
    end if
    !$omp simd simdlen(ee_ttg_lanes)
    do l = 1, ee_ttg_lanes
      block
        double precision :: mt_sq, mt, mz_sq, mz_wz_sq, mz_wz, e_1, &
            sw2_gz_2, gz_sw2_2, sw2_gz_3, gz_sw2_4, mt_wt_sq, mt_wt, &
            gs_2
        double precision :: t_frame_px, minus_t_frame_e, t_1, minus_t_frame_py, t_2, t_frame_pz, &
            t_3, t_4, t_5, t_6, t_7, t_8, &
            t_9, t_10, t_plus, t_minus, t_11, t_slope_x, &
            minus_t_slope_y
        double precision :: tb_frame_px, minus_tb_frame_e, tb_1, minus_tb_frame_py, tb_2, tb_frame_pz, &
            tb_3, tb_4, tb_5, tb_6, tb_7, tb_8, &
            tb_9, tb_10, tb_plus, tb_minus, tb_11, tb_slope_x, &
            minus_tb_slope_y
        double precision :: g_frame_px, minus_g_frame_e, g_1, minus_g_frame_py, g_2, g_frame_pz, &
            g_3, g_4, g_5, g_6, g_7, g_8, &
            g_9, g_10, g_plus, g_minus, g_11, g_slope_x, &
            minus_g_slope_y
        double precision :: t_12
        double precision :: tb_12
        double precision :: lorentz_00, lorentz_30, g_12, g_e, g_13, lorentz_10, &
            lorentz_20, g_14, g_15, g_16, g_17, g_18, &
            g_19, g_20, g_21, g_22, g_23, g_24
        double precision :: ep_plus, em_minus, a_1, a_2
        double precision :: z_1, z_2, z_3, z_4
        double precision :: ew_tb_1, ew_tb_2, ew_tb_3, ew_tb_4, ew_tb_5, ew_tb_6, &
            ew_tb_7, ew_tb_8, ew_tb_9
        double precision :: glu_tb_1, glu_tb_2, glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, &
            glu_tb_7, glu_tb_8, glu_tb_9, glu_tb_10, glu_tb_11, glu_tb_12, &
            glu_tb_13, glu_tb_14
        double precision :: top_glu_tb_1, top_glu_tb_2, top_glu_tb_3, top_glu_tb_4, top_glu_tb_5, &
            top_glu_tb_6, &
            top_glu_tb_7, top_glu_tb_8, top_glu_tb_9, top_glu_tb_10, top_glu_tb_11, top_glu_tb_12, &
            top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, top_glu_tb_16, top_glu_tb_17, top_glu_tb_18, &
            top_glu_tb_19, top_glu_tb_20, top_glu_tb_21, top_glu_tb_22, top_glu_tb_23, top_glu_tb_24, &
            top_glu_tb_25, top_glu_tb_26
        double precision :: to_top_ew_tb_1, to_top_ew_tb_2, to_top_ew_tb_3, to_top_ew_tb_4, &
            to_top_ew_tb_5, to_top_ew_tb_6, &
            to_top_ew_tb_7, to_top_ew_tb_8, to_top_ew_tb_9, to_top_ew_tb_10, to_top_ew_tb_11, &
            to_top_ew_tb_12, &
            to_top_ew_tb_13, to_top_ew_tb_14
        double precision :: to_ew_tb_1, to_ew_tb_2, to_ew_tb_3, to_ew_tb_4, to_ew_tb_5, to_ew_tb_6, &
            to_ew_tb_7, to_ew_tb_8, to_ew_tb_9, to_ew_tb_10, to_ew_tb_11, to_ew_tb_12, &
            to_ew_tb_13, to_ew_tb_14, to_ew_tb_15, to_ew_tb_16, to_ew_tb_17, to_ew_tb_18, &
            to_ew_tb_19, to_ew_tb_20, to_ew_tb_21, to_ew_tb_22, to_ew_tb_23, to_ew_tb_24, &
            to_ew_tb_25, to_ew_tb_26
        double precision :: amplitude_1, amplitude_2, amplitude_3, amplitude_4, amplitude_5, amplitude_6, &
            amplitude_7, amplitude_8, amplitude_9, amplitude_10, amplitude_11, amplitude_12, &
            amplitude_13, amplitude_14, amplitude_15, amplitude_16, amplitude_17, amplitude_18, &
            amplitude_19, amplitude_20, amplitude_21, amplitude_22, amplitude_23, amplitude_24, &
            amplitude_25, amplitude_26, amplitude_27, amplitude_28, amplitude_29, amplitude_30, &
            amplitude_31, amplitude_32, amplitude_33, amplitude_34, amplitude_35, amplitude_36, &
            amplitude_37, amplitude_38, amplitude_39, amplitude_40, amplitude_41, amplitude_42, &
            amplitude_43, amplitude_44, amplitude_45, amplitude_46, amplitude_47, amplitude_48, &
            amplitude_49, amplitude_50, amplitude_51, amplitude_52, amplitude_53, amplitude_54, &
            amplitude_55, amplitude_56, amplitude_57, amplitude_58, amplitude_59, amplitude_60
        double precision :: amplitude_61, amplitude_62, amplitude_63, amplitude_64, amplitude_65, &
            amplitude_66, &
            amplitude_67, amplitude_68, amplitude_69, amplitude_70, amplitude_71, amplitude_72, &
            amplitude_73, amplitude_74, amplitude_75, amplitude_76
        double precision :: sum_1, sum_2
        ! the constants
        mt_sq = k(0)
        mt = k(1)
        mz_sq = k(2)
        mz_wz_sq = k(3)
        mz_wz = k(4)
        e_1 = k(5)
        sw2_gz_2 = k(6)
        gz_sw2_2 = k(7)
        sw2_gz_3 = k(8)
        gz_sw2_4 = k(9)
        mt_wt_sq = k(10)
        mt_wt = k(11)
        gs_2 = k(12)
        ! the momentum of t
        t_frame_px = u(l, 3)
        minus_t_frame_e = u(l, 2)
        t_1 = t_frame_px + 1d-25 * sign(-minus_t_frame_e, t_frame_px)
        minus_t_frame_py = u(l, 4)
        t_2 = mt_sq + minus_t_frame_py * minus_t_frame_py + t_1 * t_1
        t_frame_pz = u(l, 5)
        t_3 = abs(t_frame_pz) - minus_t_frame_e
        t_4 = 1d0 / (t_3 * t_2)
        t_5 = t_4 * t_2
        t_6 = sign(0.5d0, t_frame_pz)
        t_7 = 0.5d0 + t_6
        t_8 = 0.5d0 - t_6
        t_9 = t_8 * t_3
        t_10 = t_7 * t_2
        t_plus = t_7 * t_3 + t_8 * t_2 * t_5
        t_minus = t_9 + t_10 * t_5
        t_11 = t_4 * (t_10 + t_9 * t_3)
        t_slope_x = t_11 * t_1
        minus_t_slope_y = t_11 * minus_t_frame_py
        ! the momentum of tb
        tb_frame_px = u(l, 7)
        minus_tb_frame_e = u(l, 6)
        tb_1 = tb_frame_px + 1d-25 * sign(-minus_tb_frame_e, tb_frame_px)
        minus_tb_frame_py = u(l, 8)
        tb_2 = mt_sq + minus_tb_frame_py * minus_tb_frame_py + tb_1 * tb_1
        tb_frame_pz = u(l, 9)
        tb_3 = abs(tb_frame_pz) - minus_tb_frame_e
        tb_4 = 1d0 / (tb_3 * tb_2)
        tb_5 = tb_4 * tb_2
        tb_6 = sign(0.5d0, tb_frame_pz)
        tb_7 = 0.5d0 + tb_6
        tb_8 = 0.5d0 - tb_6
        tb_9 = tb_8 * tb_3
        tb_10 = tb_7 * tb_2
        tb_plus = tb_7 * tb_3 + tb_8 * tb_2 * tb_5
        tb_minus = tb_9 + tb_10 * tb_5
        tb_11 = tb_4 * (tb_10 + tb_9 * tb_3)
        tb_slope_x = tb_11 * tb_1
        minus_tb_slope_y = tb_11 * minus_tb_frame_py
        ! the momentum of g
        g_frame_px = u(l, 11)
        minus_g_frame_e = u(l, 10)
        g_1 = g_frame_px + 1d-25 * sign(-minus_g_frame_e, g_frame_px)
        minus_g_frame_py = u(l, 12)
        g_2 = minus_g_frame_py * minus_g_frame_py + g_1 * g_1
        g_frame_pz = u(l, 13)
        g_3 = abs(g_frame_pz) - minus_g_frame_e
        g_4 = 1d0 / (g_3 * g_2)
        g_5 = g_4 * g_2
        g_6 = sign(0.5d0, g_frame_pz)
        g_7 = 0.5d0 + g_6
        g_8 = 0.5d0 - g_6
        g_9 = g_8 * g_3
        g_10 = g_7 * g_2
        g_plus = g_7 * g_3 + g_8 * g_2 * g_5
        g_minus = g_9 + g_10 * g_5
        g_11 = g_4 * (g_10 + g_9 * g_3)
        g_slope_x = g_11 * g_1
        minus_g_slope_y = g_11 * minus_g_frame_py
        ! the polarisations of t
        t_12 = mt * t_11
        ! the polarisations of tb
        tb_12 = mt * tb_11
        ! the polarisations of g
        lorentz_00 = u(l, 14)
        lorentz_30 = u(l, 17)
        g_12 = lorentz_00 + lorentz_30
        g_e = x(l, 16)
        g_13 = 1d0 / g_e
        lorentz_10 = u(l, 15)
        lorentz_20 = u(l, 16)
        g_14 = minus_g_frame_py * (lorentz_20 + lorentz_20) - g_1 * (lorentz_10 + lorentz_10) &
            + g_plus * (lorentz_00 - lorentz_30)
        g_15 = g_13 * (lorentz_10 - g_slope_x * g_12)
        g_16 = g_13 * (g_slope_x * g_14 + lorentz_10 * g_minus)
        g_17 = 1d0 + g_15 * g_1
        g_18 = g_15 * minus_g_frame_py
        g_19 = g_15 * g_plus
        g_20 = g_13 * (lorentz_20 + minus_g_slope_y * g_12)
        g_21 = g_13 * (lorentz_20 * g_minus - minus_g_slope_y * g_14)
        g_22 = g_20 * g_1
        g_23 = 1d0 - g_20 * minus_g_frame_py
        g_24 = g_20 * g_plus
        ! a = photon(line ep eA(*) em)
        ep_plus = u(l, 0)
        em_minus = u(l, 1)
        a_1 = ep_plus * em_minus
        a_2 = 1d0 / a_1
        ! z = zboson(line ep eZ(*) em)
        z_1 = a_1 - mz_sq
        z_2 = 1d0 / (mz_wz_sq + z_1 * z_1)
        z_3 = z_2 * z_1
        z_4 = z_2 * mz_wz
        ! ew tb
        ew_tb_1 = e_1 * a_2
        ew_tb_2 = -ew_tb_1 - sw2_gz_2 * z_3
        ew_tb_3 = sw2_gz_2 * z_4
        ew_tb_4 = -ew_tb_1 - gz_sw2_2 * z_3
        ew_tb_5 = gz_sw2_2 * z_4
        ew_tb_6 = sw2_gz_3 * z_3 - ew_tb_1
        ew_tb_7 = sw2_gz_3 * z_4
        ew_tb_8 = gz_sw2_4 * z_3 - ew_tb_1
        ew_tb_9 = gz_sw2_4 * z_4
        ! glu tb
        glu_tb_1 = g_17 * tb_12
        glu_tb_2 = g_18 * tb_12
        glu_tb_3 = g_19 * tb_12
        glu_tb_4 = g_22 * tb_12
        glu_tb_5 = g_23 * tb_12
        glu_tb_6 = g_24 * tb_12
        glu_tb_7 = g_16 - g_17 * tb_slope_x - g_18 * minus_tb_slope_y
        glu_tb_8 = g_17 * minus_tb_slope_y - g_18 * tb_slope_x
        glu_tb_9 = g_19 * tb_slope_x - g_17
        glu_tb_10 = g_18 - g_19 * minus_tb_slope_y
        glu_tb_11 = g_21 - g_22 * tb_slope_x + g_23 * minus_tb_slope_y
        glu_tb_12 = g_22 * minus_tb_slope_y + g_23 * tb_slope_x
        glu_tb_13 = g_24 * tb_slope_x - g_22
        glu_tb_14 = -g_23 - g_24 * minus_tb_slope_y
        ! top glu tb
        top_glu_tb_1 = tb_slope_x - g_slope_x
        top_glu_tb_2 = minus_g_slope_y - minus_tb_slope_y
        top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
            + tb_12 * tb_12)
        top_glu_tb_4 = 1d0 / (mt_wt_sq + top_glu_tb_3 * top_glu_tb_3)
        top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
        top_glu_tb_6 = top_glu_tb_4 * mt_wt
        top_glu_tb_7 = -tb_plus - g_plus
        top_glu_tb_8 = -tb_minus - g_minus
        top_glu_tb_9 = -tb_1 - g_1
        top_glu_tb_10 = minus_tb_frame_py + minus_g_frame_py
        top_glu_tb_11 = -top_glu_tb_8 * glu_tb_9 - top_glu_tb_9 * glu_tb_7 + top_glu_tb_10 * glu_tb_8 &
            + mt * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_10 + top_glu_tb_9 * glu_tb_8 + top_glu_tb_10 * glu_tb_7 &
            + mt * glu_tb_2
        top_glu_tb_13 = top_glu_tb_9 * glu_tb_9 + top_glu_tb_10 * glu_tb_10 + top_glu_tb_7 * glu_tb_7 &
            - mt * glu_tb_3
        top_glu_tb_14 = top_glu_tb_10 * glu_tb_9 - top_glu_tb_9 * glu_tb_10 - top_glu_tb_7 * glu_tb_8
        top_glu_tb_15 = -top_glu_tb_8 * glu_tb_13 - top_glu_tb_9 * glu_tb_11 + top_glu_tb_10 * glu_tb_12 &
            + mt * glu_tb_4
        top_glu_tb_16 = top_glu_tb_8 * glu_tb_14 + top_glu_tb_9 * glu_tb_12 + top_glu_tb_10 * glu_tb_11 &
            - mt * glu_tb_5
        top_glu_tb_17 = top_glu_tb_9 * glu_tb_13 + top_glu_tb_10 * glu_tb_14 + top_glu_tb_7 * glu_tb_11 &
            - mt * glu_tb_6
        top_glu_tb_18 = top_glu_tb_10 * glu_tb_13 - top_glu_tb_9 * glu_tb_14 - top_glu_tb_7 * glu_tb_12
        top_glu_tb_19 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_8 * glu_tb_3 - top_glu_tb_10 * glu_tb_2 &
            + mt * glu_tb_7
        top_glu_tb_20 = -top_glu_tb_9 * glu_tb_2 - top_glu_tb_10 * glu_tb_1 + mt * glu_tb_8
        top_glu_tb_21 = top_glu_tb_9 * glu_tb_3 - top_glu_tb_7 * glu_tb_1 + mt * glu_tb_9
        top_glu_tb_22 = top_glu_tb_10 * glu_tb_3 + top_glu_tb_7 * glu_tb_2 + mt * glu_tb_10
        top_glu_tb_23 = top_glu_tb_9 * glu_tb_4 - top_glu_tb_8 * glu_tb_6 + top_glu_tb_10 * glu_tb_5 &
            + mt * glu_tb_11
        top_glu_tb_24 = top_glu_tb_9 * glu_tb_5 - top_glu_tb_10 * glu_tb_4 + mt * glu_tb_12
        top_glu_tb_25 = top_glu_tb_9 * glu_tb_6 - top_glu_tb_7 * glu_tb_4 + mt * glu_tb_13
        top_glu_tb_26 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_7 * glu_tb_5 + mt * glu_tb_14
        ! the rest of the amplitude, up to top ew tb
        to_top_ew_tb_1 = g_17 * t_12
        to_top_ew_tb_2 = g_18 * t_12
        to_top_ew_tb_3 = g_19 * t_12
        to_top_ew_tb_4 = g_22 * t_12
        to_top_ew_tb_5 = g_23 * t_12
        to_top_ew_tb_6 = g_24 * t_12
        to_top_ew_tb_7 = g_16 - g_17 * t_slope_x - g_18 * minus_t_slope_y
        to_top_ew_tb_8 = g_18 * t_slope_x - g_17 * minus_t_slope_y
        to_top_ew_tb_9 = g_19 * t_slope_x - g_17
        to_top_ew_tb_10 = g_19 * minus_t_slope_y - g_18
        to_top_ew_tb_11 = g_21 - g_22 * t_slope_x + g_23 * minus_t_slope_y
        to_top_ew_tb_12 = -g_22 * minus_t_slope_y - g_23 * t_slope_x
        to_top_ew_tb_13 = g_24 * t_slope_x - g_22
        to_top_ew_tb_14 = g_23 + g_24 * minus_t_slope_y
        ! the rest of the amplitude, up to ew tb
        to_ew_tb_1 = t_slope_x - g_slope_x
        to_ew_tb_2 = minus_g_slope_y - minus_t_slope_y
        to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 &
            + t_12 * t_12)
        to_ew_tb_4 = 1d0 / (mt_wt_sq + to_ew_tb_3 * to_ew_tb_3)
        to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
        to_ew_tb_6 = to_ew_tb_4 * mt_wt
        to_ew_tb_7 = -t_plus - g_plus
        to_ew_tb_8 = -t_minus - g_minus
        to_ew_tb_9 = -t_1 - g_1
        to_ew_tb_10 = minus_t_frame_py + minus_g_frame_py
        to_ew_tb_11 = mt * to_top_ew_tb_1 - to_ew_tb_8 * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_7 &
            - to_ew_tb_10 * to_top_ew_tb_8
        to_ew_tb_12 = to_ew_tb_8 * to_top_ew_tb_10 - mt * to_top_ew_tb_2 + to_ew_tb_9 * to_top_ew_tb_8 &
            - to_ew_tb_10 * to_top_ew_tb_7
        to_ew_tb_13 = to_ew_tb_9 * to_top_ew_tb_9 - mt * to_top_ew_tb_3 - to_ew_tb_10 * to_top_ew_tb_10 &
            + to_ew_tb_7 * to_top_ew_tb_7
        to_ew_tb_14 = -to_ew_tb_9 * to_top_ew_tb_10 - to_ew_tb_10 * to_top_ew_tb_9 - to_ew_tb_7 * to_top_ew_tb_8
        to_ew_tb_15 = mt * to_top_ew_tb_4 - to_ew_tb_8 * to_top_ew_tb_13 - to_ew_tb_9 * to_top_ew_tb_11 &
            - to_ew_tb_10 * to_top_ew_tb_12
        to_ew_tb_16 = mt * to_top_ew_tb_5 + to_ew_tb_8 * to_top_ew_tb_14 + to_ew_tb_9 * to_top_ew_tb_12 &
            - to_ew_tb_10 * to_top_ew_tb_11
        to_ew_tb_17 = to_ew_tb_9 * to_top_ew_tb_13 - mt * to_top_ew_tb_6 - to_ew_tb_10 * to_top_ew_tb_14 &
            + to_ew_tb_7 * to_top_ew_tb_11
        to_ew_tb_18 = -to_ew_tb_9 * to_top_ew_tb_14 - to_ew_tb_10 * to_top_ew_tb_13 - to_ew_tb_7 * to_top_ew_tb_12
        to_ew_tb_19 = to_ew_tb_8 * to_top_ew_tb_3 - mt * to_top_ew_tb_7 - to_ew_tb_9 * to_top_ew_tb_1 &
            + to_ew_tb_10 * to_top_ew_tb_2
        to_ew_tb_20 = -mt * to_top_ew_tb_8 - to_ew_tb_9 * to_top_ew_tb_2 - to_ew_tb_10 * to_top_ew_tb_1
        to_ew_tb_21 = -mt * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_7 * to_top_ew_tb_1
        to_ew_tb_22 = to_ew_tb_10 * to_top_ew_tb_3 - mt * to_top_ew_tb_10 + to_ew_tb_7 * to_top_ew_tb_2
        to_ew_tb_23 = to_ew_tb_8 * to_top_ew_tb_6 - mt * to_top_ew_tb_11 - to_ew_tb_9 * to_top_ew_tb_4 &
            - to_ew_tb_10 * to_top_ew_tb_5
        to_ew_tb_24 = to_ew_tb_9 * to_top_ew_tb_5 - mt * to_top_ew_tb_12 - to_ew_tb_10 * to_top_ew_tb_4
        to_ew_tb_25 = -mt * to_top_ew_tb_13 - to_ew_tb_9 * to_top_ew_tb_6 + to_ew_tb_7 * to_top_ew_tb_4
        to_ew_tb_26 = to_ew_tb_10 * to_top_ew_tb_6 - mt * to_top_ew_tb_14 - to_ew_tb_7 * to_top_ew_tb_5
        ! amplitude = line t glu top ew tb
        !     + line t ew top glu tb
        amplitude_1 = ew_tb_6 * top_glu_tb_5 - ew_tb_7 * top_glu_tb_6
        amplitude_2 = -ew_tb_6 * top_glu_tb_6 - ew_tb_7 * top_glu_tb_5
        amplitude_3 = ew_tb_2 * top_glu_tb_5 + ew_tb_3 * top_glu_tb_6
        amplitude_4 = ew_tb_3 * top_glu_tb_5 - ew_tb_2 * top_glu_tb_6
        amplitude_5 = amplitude_3 * top_glu_tb_21 + amplitude_4 * top_glu_tb_22
        amplitude_6 = amplitude_4 * top_glu_tb_21 - amplitude_3 * top_glu_tb_22
        amplitude_7 = ew_tb_6 * to_ew_tb_5 - ew_tb_7 * to_ew_tb_6
        amplitude_8 = -ew_tb_6 * to_ew_tb_6 - ew_tb_7 * to_ew_tb_5
        amplitude_9 = amplitude_7 * tb_slope_x - amplitude_8 * minus_tb_slope_y
        amplitude_10 = amplitude_7 * minus_tb_slope_y + amplitude_8 * tb_slope_x
        amplitude_11 = amplitude_2 * top_glu_tb_12 - amplitude_1 * top_glu_tb_11 - amplitude_5 * t_12 &
            - amplitude_9 * to_ew_tb_13 + amplitude_10 * to_ew_tb_14
        amplitude_12 = -amplitude_1 * top_glu_tb_12 - amplitude_2 * top_glu_tb_11 - amplitude_6 * t_12 &
            - amplitude_9 * to_ew_tb_14 - amplitude_10 * to_ew_tb_13
        amplitude_13 = amplitude_3 * top_glu_tb_25 + amplitude_4 * top_glu_tb_26
        amplitude_14 = amplitude_4 * top_glu_tb_25 - amplitude_3 * top_glu_tb_26
        amplitude_15 = amplitude_2 * top_glu_tb_16 - amplitude_1 * top_glu_tb_15 - amplitude_13 * t_12 &
            - amplitude_9 * to_ew_tb_17 + amplitude_10 * to_ew_tb_18
        amplitude_16 = -amplitude_1 * top_glu_tb_16 - amplitude_2 * top_glu_tb_15 - amplitude_14 * t_12 &
            - amplitude_9 * to_ew_tb_18 - amplitude_10 * to_ew_tb_17
        amplitude_17 = amplitude_3 * top_glu_tb_13 + amplitude_4 * top_glu_tb_14
        amplitude_18 = amplitude_4 * top_glu_tb_13 - amplitude_3 * top_glu_tb_14
        amplitude_19 = tb_12 * ew_tb_6
        amplitude_20 = tb_12 * ew_tb_7
        amplitude_21 = amplitude_19 * to_ew_tb_5 - amplitude_20 * to_ew_tb_6
        amplitude_22 = -amplitude_19 * to_ew_tb_6 - amplitude_20 * to_ew_tb_5
        amplitude_23 = ew_tb_2 * to_ew_tb_5 + ew_tb_3 * to_ew_tb_6
        amplitude_24 = ew_tb_3 * to_ew_tb_5 - ew_tb_2 * to_ew_tb_6
        amplitude_25 = amplitude_2 * top_glu_tb_20 - amplitude_1 * top_glu_tb_19 + amplitude_17 * t_12 &
            - amplitude_21 * to_ew_tb_13 + amplitude_22 * to_ew_tb_14 - amplitude_23 * to_ew_tb_19 &
            - amplitude_24 * to_ew_tb_20
        amplitude_26 = -amplitude_1 * top_glu_tb_20 - amplitude_2 * top_glu_tb_19 + amplitude_18 * t_12 &
            - amplitude_21 * to_ew_tb_14 - amplitude_22 * to_ew_tb_13 + amplitude_23 * to_ew_tb_20 &
            - amplitude_24 * to_ew_tb_19
        amplitude_27 = amplitude_3 * top_glu_tb_17 + amplitude_4 * top_glu_tb_18
        amplitude_28 = amplitude_4 * top_glu_tb_17 - amplitude_3 * top_glu_tb_18
        amplitude_29 = amplitude_2 * top_glu_tb_24 - amplitude_1 * top_glu_tb_23 + amplitude_27 * t_12 &
            - amplitude_21 * to_ew_tb_17 + amplitude_22 * to_ew_tb_18 - amplitude_23 * to_ew_tb_23 &
            - amplitude_24 * to_ew_tb_24
        amplitude_30 = -amplitude_1 * top_glu_tb_24 - amplitude_2 * top_glu_tb_23 + amplitude_28 * t_12 &
            - amplitude_21 * to_ew_tb_18 - amplitude_22 * to_ew_tb_17 + amplitude_23 * to_ew_tb_24 &
            - amplitude_24 * to_ew_tb_23
        amplitude_31 = amplitude_6 * minus_t_slope_y - amplitude_5 * t_slope_x - amplitude_9 * to_ew_tb_21 &
            + amplitude_10 * to_ew_tb_22
        amplitude_32 = -amplitude_5 * minus_t_slope_y - amplitude_6 * t_slope_x - amplitude_9 * to_ew_tb_22 &
            - amplitude_10 * to_ew_tb_21
        amplitude_33 = amplitude_14 * minus_t_slope_y - amplitude_13 * t_slope_x - amplitude_9 * to_ew_tb_25 &
            + amplitude_10 * to_ew_tb_26
        amplitude_34 = -amplitude_13 * minus_t_slope_y - amplitude_14 * t_slope_x - amplitude_9 * to_ew_tb_26 &
            - amplitude_10 * to_ew_tb_25
        amplitude_35 = amplitude_17 * t_slope_x - amplitude_18 * minus_t_slope_y - amplitude_21 * to_ew_tb_21 &
            + amplitude_22 * to_ew_tb_22 + amplitude_23 * to_ew_tb_11 + amplitude_24 * to_ew_tb_12
        amplitude_36 = amplitude_17 * minus_t_slope_y + amplitude_18 * t_slope_x - amplitude_21 * to_ew_tb_22 &
            - amplitude_22 * to_ew_tb_21 - amplitude_23 * to_ew_tb_12 + amplitude_24 * to_ew_tb_11
        amplitude_37 = amplitude_27 * t_slope_x - amplitude_28 * minus_t_slope_y - amplitude_21 * to_ew_tb_25 &
            + amplitude_22 * to_ew_tb_26 + amplitude_23 * to_ew_tb_15 + amplitude_24 * to_ew_tb_16
        amplitude_38 = amplitude_27 * minus_t_slope_y + amplitude_28 * t_slope_x - amplitude_21 * to_ew_tb_26 &
            - amplitude_22 * to_ew_tb_25 - amplitude_23 * to_ew_tb_16 + amplitude_24 * to_ew_tb_15
        amplitude_39 = ew_tb_8 * top_glu_tb_5 - ew_tb_9 * top_glu_tb_6
        amplitude_40 = -ew_tb_8 * top_glu_tb_6 - ew_tb_9 * top_glu_tb_5
        amplitude_41 = amplitude_39 * top_glu_tb_13 - amplitude_40 * top_glu_tb_14
        amplitude_42 = amplitude_39 * top_glu_tb_14 + amplitude_40 * top_glu_tb_13
        amplitude_43 = ew_tb_4 * top_glu_tb_5 + ew_tb_5 * top_glu_tb_6
        amplitude_44 = ew_tb_5 * top_glu_tb_5 - ew_tb_4 * top_glu_tb_6
        amplitude_45 = ew_tb_8 * to_ew_tb_5 - ew_tb_9 * to_ew_tb_6
        amplitude_46 = -ew_tb_8 * to_ew_tb_6 - ew_tb_9 * to_ew_tb_5
        amplitude_47 = tb_12 * ew_tb_4
        amplitude_48 = tb_12 * ew_tb_5
        amplitude_49 = amplitude_47 * to_ew_tb_5 + amplitude_48 * to_ew_tb_6
        amplitude_50 = amplitude_48 * to_ew_tb_5 - amplitude_47 * to_ew_tb_6
        amplitude_51 = amplitude_41 * t_slope_x + amplitude_42 * minus_t_slope_y + amplitude_45 * to_ew_tb_11 &
            - amplitude_46 * to_ew_tb_12 - amplitude_49 * to_ew_tb_21 - amplitude_50 * to_ew_tb_22
        amplitude_52 = amplitude_42 * t_slope_x - amplitude_41 * minus_t_slope_y + amplitude_45 * to_ew_tb_12 &
            + amplitude_46 * to_ew_tb_11 + amplitude_49 * to_ew_tb_22 - amplitude_50 * to_ew_tb_21
        amplitude_53 = amplitude_39 * top_glu_tb_17 - amplitude_40 * top_glu_tb_18
        amplitude_54 = amplitude_39 * top_glu_tb_18 + amplitude_40 * top_glu_tb_17
        amplitude_55 = amplitude_53 * t_slope_x + amplitude_54 * minus_t_slope_y + amplitude_45 * to_ew_tb_15 &
            - amplitude_46 * to_ew_tb_16 - amplitude_49 * to_ew_tb_25 - amplitude_50 * to_ew_tb_26
        amplitude_56 = amplitude_54 * t_slope_x - amplitude_53 * minus_t_slope_y + amplitude_45 * to_ew_tb_16 &
            + amplitude_46 * to_ew_tb_15 + amplitude_49 * to_ew_tb_26 - amplitude_50 * to_ew_tb_25
        amplitude_57 = amplitude_39 * top_glu_tb_21 - amplitude_40 * top_glu_tb_22
        amplitude_58 = amplitude_39 * top_glu_tb_22 + amplitude_40 * top_glu_tb_21
        amplitude_59 = ew_tb_4 * to_ew_tb_5 + ew_tb_5 * to_ew_tb_6
        amplitude_60 = ew_tb_5 * to_ew_tb_5 - ew_tb_4 * to_ew_tb_6
        amplitude_61 = amplitude_59 * tb_slope_x + amplitude_60 * minus_tb_slope_y
        amplitude_62 = amplitude_60 * tb_slope_x - amplitude_59 * minus_tb_slope_y
        amplitude_63 = amplitude_57 * t_slope_x + amplitude_58 * minus_t_slope_y + amplitude_61 * to_ew_tb_21 &
            + amplitude_62 * to_ew_tb_22
        amplitude_64 = amplitude_58 * t_slope_x - amplitude_57 * minus_t_slope_y - amplitude_61 * to_ew_tb_22 &
            + amplitude_62 * to_ew_tb_21
        amplitude_65 = amplitude_39 * top_glu_tb_25 - amplitude_40 * top_glu_tb_26
        amplitude_66 = amplitude_39 * top_glu_tb_26 + amplitude_40 * top_glu_tb_25
        amplitude_67 = amplitude_65 * t_slope_x + amplitude_66 * minus_t_slope_y + amplitude_61 * to_ew_tb_25 &
            + amplitude_62 * to_ew_tb_26
        amplitude_68 = amplitude_66 * t_slope_x - amplitude_65 * minus_t_slope_y - amplitude_61 * to_ew_tb_26 &
            + amplitude_62 * to_ew_tb_25
        amplitude_69 = amplitude_43 * top_glu_tb_19 + amplitude_44 * top_glu_tb_20 - amplitude_41 * t_12 &
            + amplitude_45 * to_ew_tb_19 - amplitude_46 * to_ew_tb_20 + amplitude_49 * to_ew_tb_13 &
            + amplitude_50 * to_ew_tb_14
        amplitude_70 = amplitude_44 * top_glu_tb_19 - amplitude_43 * top_glu_tb_20 - amplitude_42 * t_12 &
            + amplitude_45 * to_ew_tb_20 + amplitude_46 * to_ew_tb_19 - amplitude_49 * to_ew_tb_14 &
            + amplitude_50 * to_ew_tb_13
        amplitude_71 = amplitude_43 * top_glu_tb_23 + amplitude_44 * top_glu_tb_24 - amplitude_53 * t_12 &
            + amplitude_45 * to_ew_tb_23 - amplitude_46 * to_ew_tb_24 + amplitude_49 * to_ew_tb_17 &
            + amplitude_50 * to_ew_tb_18
        amplitude_72 = amplitude_44 * top_glu_tb_23 - amplitude_43 * top_glu_tb_24 - amplitude_54 * t_12 &
            + amplitude_45 * to_ew_tb_24 + amplitude_46 * to_ew_tb_23 - amplitude_49 * to_ew_tb_18 &
            + amplitude_50 * to_ew_tb_17
        amplitude_73 = -amplitude_43 * top_glu_tb_11 - amplitude_44 * top_glu_tb_12 - amplitude_57 * t_12 &
            - amplitude_61 * to_ew_tb_13 - amplitude_62 * to_ew_tb_14
        amplitude_74 = amplitude_43 * top_glu_tb_12 - amplitude_44 * top_glu_tb_11 - amplitude_58 * t_12 &
            + amplitude_61 * to_ew_tb_14 - amplitude_62 * to_ew_tb_13
        amplitude_75 = -amplitude_43 * top_glu_tb_15 - amplitude_44 * top_glu_tb_16 - amplitude_65 * t_12 &
            - amplitude_61 * to_ew_tb_17 - amplitude_62 * to_ew_tb_18
        amplitude_76 = amplitude_43 * top_glu_tb_16 - amplitude_44 * top_glu_tb_15 - amplitude_66 * t_12 &
            + amplitude_61 * to_ew_tb_18 - amplitude_62 * to_ew_tb_17
        ! the sum over polarisations and colours
        sum_1 = amplitude_11 * amplitude_11 + amplitude_12 * amplitude_12 + amplitude_15 * amplitude_15 &
            + amplitude_16 * amplitude_16 + amplitude_25 * amplitude_25 + amplitude_26 * amplitude_26 &
            + amplitude_29 * amplitude_29 + amplitude_30 * amplitude_30 + amplitude_31 * amplitude_31 &
            + amplitude_32 * amplitude_32 + amplitude_33 * amplitude_33 + amplitude_34 * amplitude_34 &
            + amplitude_35 * amplitude_35 + amplitude_36 * amplitude_36 + amplitude_37 * amplitude_37 &
            + amplitude_38 * amplitude_38 + amplitude_51 * amplitude_51
        sum_2 = a_1 * t_plus * tb_plus * (gs_2 * (sum_1 + amplitude_52 * amplitude_52 &
            + amplitude_55 * amplitude_55 + amplitude_56 * amplitude_56 + amplitude_63 * amplitude_63 &
            + amplitude_64 * amplitude_64 + amplitude_67 * amplitude_67 + amplitude_68 * amplitude_68 &
            + amplitude_69 * amplitude_69 + amplitude_70 * amplitude_70 + amplitude_71 * amplitude_71 &
            + amplitude_72 * amplitude_72 + amplitude_73 * amplitude_73 + amplitude_74 * amplitude_74 &
            + amplitude_75 * amplitude_75 + amplitude_76 * amplitude_76))
        y(l, 0) = sum_2
      end block
    end do
  end subroutine ee_ttg_me2_batch_lanes

end module ee_ttg_kernels

module ee_ttg
  use ee_ttg_kernels
  implicit none
  private

  ! The parameters, and all that follows from them.
  type, public :: ee_ttg_params
    private
    double precision :: values(0:12 - 1)
    double precision :: me2(0:25 - 1)
    double precision :: me2_batch(0:13 - 1)
  end type ee_ttg_params

  public :: ee_ttg_init
  public :: ee_ttg_me2, ee_ttg_me2_batch

contains

  pure recursive subroutine ee_ttg_derive(par)
    type(ee_ttg_params), intent(inout) :: par
    call ee_ttg_me2_setup(par%values, par%me2)
    call ee_ttg_me2_batch_setup(par%values, par%me2_batch)
  end subroutine ee_ttg_derive

  pure recursive subroutine ee_ttg_init(par)
    type(ee_ttg_params), intent(out) :: par
    par%values = 0
    par%values(0) = 91.188d0 ! mz
    par%values(1) = 173d0 ! mt
    par%values(2) = 132.507d0 ! alpha_inv
    par%values(3) = 1.16639d-05 ! gf
    par%values(4) = 0.118d0 ! alphas
    par%values(5) = 2.441404d0 ! wz
    par%values(6) = 1.4915d0 ! wt
    call ee_ttg_derive(par)
  end subroutine ee_ttg_init

  ! Puts `count` points on the lanes. Spare lanes repeat the last point.
  recursive subroutine ee_ttg_gather(x, p, count)
    integer, intent(in) :: count
    double precision, intent(in) :: p(20, count)
    double precision, intent(out) :: x(ee_ttg_lanes, 4, 5)
    double precision :: two_legs(8, 8), one_leg(4, 4)
    integer :: i, l, pair, leg, a, b
    if (count < ee_ttg_lanes) then
      do leg = 1, 5
        do l = 1, ee_ttg_lanes
          x(l, :, leg) = p(4 * leg - 3:4 * leg, min(l, count))
        end do
      end do
      return
    end if
    ! One or two legs fill a vector, so that the transposition stays in registers. Without the two
    ! minus signs, gfortran would copy them there in short pieces, through memory.
    if (ee_ttg_lanes == 4) then
      !GCC$ unroll 14
      do leg = 1, 5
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
    do pair = 1, 3
      leg = min(2 * pair - 1, 5 - 1)
      a = leg
      b = leg + 1
      !GCC$ unroll 8
      do l = 1, ee_ttg_lanes
        !$omp simd simdlen(8)
        do i = 1, 8
          two_legs(i, l) = -p(4 * leg - 4 + i, l)
        end do
      end do
      !$omp simd simdlen(ee_ttg_lanes)
      do l = 1, ee_ttg_lanes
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
  end subroutine ee_ttg_gather

  ! |M|^2 at one point: E, px, py, pz of each leg.
  pure recursive function ee_ttg_me2(par, p) result(me2)
    type(ee_ttg_params), intent(in) :: par
    double precision, intent(in) :: p(0:3, 5)
    double precision :: me2, y(1)
    call ee_ttg_me2_one(par%me2, p, y)
    me2 = y(1)
  end function ee_ttg_me2

  ! The points go on the lanes one turn early, so that the kernel does not wait for them.
  recursive subroutine ee_ttg_me2_blocks(k, n, p, out, x)
    integer, intent(in) :: n
    double precision, intent(in) :: k(*), p(20, n)
    double precision, intent(out) :: out(n), x(ee_ttg_lanes, 20, 0:1)
    double precision :: y(ee_ttg_lanes)
    integer :: first, now
    now = 0
    call ee_ttg_gather(x, p, min(ee_ttg_lanes, n))
    do first = 1, n, ee_ttg_lanes
      if (first + ee_ttg_lanes <= n) call ee_ttg_gather(x(1, 1, 1 - now), p(1, first &
          + ee_ttg_lanes), min(ee_ttg_lanes, n - first + 1 - ee_ttg_lanes))
      if (first + ee_ttg_lanes - 1 <= n) then
        call ee_ttg_me2_batch_lanes(k, x(1, 1, now), out(first))
      else
        call ee_ttg_me2_batch_lanes(k, x(1, 1, now), y)
        out(first:) = y(:n - first + 1)
      end if
      now = 1 - now
    end do
  end subroutine ee_ttg_me2_blocks

  ! |M|^2 at n points: p(0:3, 5, n) and out(n).
  recursive subroutine ee_ttg_me2_batch(par, p, out)
    type(ee_ttg_params), intent(in) :: par
    double precision, intent(in) :: p(:, :, :)
    double precision, intent(out) :: out(:)
    double precision, target :: x(0:2 * ee_ttg_lanes * 20 + 7)
    if (size(out) == 0 .and. size(p) == 0) return
    if (any(shape(p) /= [4, 5, size(out)])) error stop 'me2_batch needs p(0:3, 5, n) and out(n)'
    call ee_ttg_me2_blocks(par%me2_batch, size(out), p, out, x(ee_ttg_aligned(x)))
  end subroutine ee_ttg_me2_batch
end module ee_ttg
