! Written by taugen from ee_ttg.tau
! taugen emit ee_ttg.tau
! legs: in ep, in em, out t, out tb, out g
! |M|^2 at the fixed point: 2.290057400e-06
! me2: 582 additions, 836 multiplications, 11 divisions, 0 square roots
! me2_batch: 455 additions, 628 multiplications, 11 divisions, 0 square roots

! Not for users. As private routines, the parts of a kernel would be merged again by the compiler.
module ee_ttg_kernels
  implicit none
contains

  pure recursive subroutine ee_ttg_me2_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: alpha_inv, gf, alphas, mz, wz, mt, &
        wt
    double precision :: mz_sq, mw, sw2, e, gz, gs, &
        mt_sq, mt_wt, mt_wt_sq, gz_sw2_1, gz_sw2, mz_wz, &
        mz_wz_sq, gz_sw2_2, e_1, gz_sw2_3, gz_sw2_4, gz_sw2_5, &
        gz_sw2_6, gz_sw2_7, gs_1, gs_2
    ! the parameters
    alpha_inv = x(0)
    gf = x(1)
    alphas = x(2)
    mz = x(3)
    wz = x(4)
    mt = x(5)
    wt = x(6)
    ! the couplings
    mz_sq = mz * mz
    mw = sqrt(mz_sq / 2d0 + sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * 1.4142135623730951d0 * &
        gf)))
    sw2 = 1d0 - mw * mw / mz_sq
    e = sqrt(12.566370614359172d0 / alpha_inv)
    gz = e / sqrt(sw2 * (1d0 - sw2))
    gs = sqrt(12.566370614359172d0 * alphas)
    mt_sq = mt * mt
    y(0) = mt_sq
    mt_wt = mt * wt
    mt_wt_sq = mt_wt * mt_wt
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    gz_sw2 = gz * sw2
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    gz_sw2_2 = 0.6666666666666666d0 * gz_sw2
    e_1 = 0.6666666666666666d0 * e * e
    gz_sw2_3 = gz_sw2 * gz_sw2_2
    gz_sw2_4 = gz_sw2_1 * gz_sw2_2
    gz_sw2_5 = gz * (0.5d0 - 0.6666666666666666d0 * sw2)
    gz_sw2_6 = gz_sw2 * gz_sw2_5
    gz_sw2_7 = gz_sw2_1 * gz_sw2_5
    gs_1 = 2d0 * gs
    gs_2 = gs_1 * gs_1
    y(1) = mt
    y(2) = mt_wt_sq
    y(3) = mt_wt
    y(4) = mz_sq
    y(5) = mz_wz_sq
    y(6) = mz_wz
    y(7) = e_1
    y(8) = gz_sw2_3
    y(9) = gz_sw2_4
    y(10) = gz_sw2_6
    y(11) = gz_sw2_7
    y(12) = 1d0
    y(13) = 1d0
    y(14) = 0d0
    y(15) = 0d0
    y(16) = 0d0
    y(17) = 0d0
    y(18) = 1d0
    y(19) = 1d0
    y(20) = 1d0
    y(21) = 0d0
    y(22) = 1d0
    y(23) = 0d0
    y(24) = 0d0
    y(25) = 1d0
    y(26) = 0d0
    y(27) = 1d0
    y(28) = gs_2
  end subroutine ee_ttg_me2_setup

  pure recursive subroutine ee_ttg_me2_one(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: mt_sq, mt, mt_wt_sq, mt_wt, mz_sq, mz_wz_sq, &
        mz_wz, e_1, gz_sw2_3, gz_sw2_4, gz_sw2_6, gz_sw2_7
    double precision :: ep_e, ep_pz, ep_plus, frame_1, ep_px, frame_2, &
        ep_py, frame_3, frame_4, frame_5, frame_6, frame_7, &
        frame_8, frame_9, frame_10, em_e, em_pz, frame_11, &
        frame_12, em_px, frame_13, em_py, frame_14, frame_15, &
        frame_16, frame_17, frame_18, frame_19, frame_20, frame_21, &
        frame_22, frame_23, frame_24, frame_25, frame_26, frame_27, &
        frame_28, frame_29, frame_30, frame_31, frame_32, frame_33, &
        frame_34, frame_35, frame_36, frame_37, frame_38, frame_39, &
        frame_40, frame_41, frame_42, frame_43, frame_44, frame_45, &
        frame_46, frame_47, frame_48, em_minus, frame_49, frame_50
    double precision :: frame_51, frame_52, frame_53, frame_54, frame_55, frame_56, &
        frame_57, frame_58, frame_59, frame_60, frame_61, frame_62
    double precision :: t_e, t_px, t_py, t_pz, t_1, t_2, &
        t_3, t_4, t_5, t_6, t_7, t_8, &
        t_9, t_10, t_11, t_12, t_plus, t_minus, &
        t_13, t_slope_x, t_slope_y
    double precision :: tb_e, tb_px, tb_py, tb_pz, tb_1, tb_2, &
        tb_3, tb_4, tb_5, tb_6, tb_7, tb_8, &
        tb_9, tb_10, tb_11, tb_12, tb_plus, tb_minus, &
        tb_13, tb_slope_x, tb_slope_y
    double precision :: g_e, g_px, g_py, g_pz, g_1, g_2, &
        g_3, g_4, g_5, g_6, g_7, g_8, &
        g_9, g_10, g_11, g_12, g_plus, g_minus, &
        g_13, g_slope_x, g_slope_y
    double precision :: t_14
    double precision :: tb_14
    double precision :: g_14, g_15, g_16, g_17, g_18, g_19, &
        g_20, g_21, g_22, g_23, g_24, g_25, &
        g_26
    double precision :: top_glu_tb_1, top_glu_tb_2, top_glu_tb_3, top_glu_tb_4, top_glu_tb_5, &
        top_glu_tb_6, &
        top_glu_tb_7, top_glu_tb_8, top_glu_tb_9, top_glu_tb_10
    double precision :: a_1, a_2
    double precision :: z_1, z_2, z_3, z_4
    double precision :: ew_top_glu_tb_1, ew_top_glu_tb_2, ew_top_glu_tb_3, ew_top_glu_tb_4, &
        ew_top_glu_tb_5, ew_top_glu_tb_6, &
        ew_top_glu_tb_7, ew_top_glu_tb_8, ew_top_glu_tb_9
    double precision :: to_ew_tb_1, to_ew_tb_2, to_ew_tb_3, to_ew_tb_4, to_ew_tb_5, to_ew_tb_6, &
        to_ew_tb_7, to_ew_tb_8, to_ew_tb_9, to_ew_tb_10
    double precision :: amplitude_1, amplitude_2, amplitude_3, amplitude_4, amplitude_5, amplitude_6, &
        amplitude_7, amplitude_8, amplitude_9, amplitude_10, amplitude_11, amplitude_12, &
        amplitude_13, amplitude_14, amplitude_15, amplitude_16
    double precision :: sum_1
    integer :: l
    double precision :: t(4, 0:1 - 1)
    ! the lanes run over the polarisations of t
    ! the lanes run over the polarisations of g
    t = 0
    ! the constants
    mt_sq = k(0)
    mt = k(1)
    mt_wt_sq = k(2)
    mt_wt = k(3)
    mz_sq = k(4)
    mz_wz_sq = k(5)
    mz_wz = k(6)
    e_1 = k(7)
    gz_sw2_3 = k(8)
    gz_sw2_4 = k(9)
    gz_sw2_6 = k(10)
    gz_sw2_7 = k(11)
    ! the frame in which the beams lie on the z axis
    ep_e = x(0)
    ep_pz = x(3)
    ep_plus = ep_e + abs(ep_pz)
    frame_1 = 1d0 / ep_plus
    ep_px = x(1)
    frame_2 = frame_1 * ep_px
    ep_py = x(2)
    frame_3 = frame_1 * ep_py
    frame_4 = sign(0.5d0, ep_pz)
    frame_5 = 0.5d0 + frame_4
    frame_6 = 0.5d0 - frame_4
    frame_7 = frame_5 + frame_6 * frame_2
    frame_8 = frame_6 * frame_3
    frame_9 = frame_6 + frame_5 * frame_2
    frame_10 = frame_5 * frame_3
    em_e = x(4)
    em_pz = x(7)
    frame_11 = em_e + abs(em_pz)
    frame_12 = 1d0 / frame_11
    em_px = x(5)
    frame_13 = frame_12 * em_px
    em_py = x(6)
    frame_14 = frame_12 * em_py
    frame_15 = sign(0.5d0, em_pz)
    frame_16 = 0.5d0 + frame_15
    frame_17 = 0.5d0 - frame_15
    frame_18 = frame_16 + frame_17 * frame_13
    frame_19 = frame_17 * frame_14
    frame_20 = frame_17 + frame_16 * frame_13
    frame_21 = frame_16 * frame_14
    frame_22 = frame_7 * frame_20 + frame_8 * frame_21 - frame_9 * frame_18 &
        - frame_10 * frame_19
    frame_23 = frame_7 * frame_21 - frame_8 * frame_20 + frame_9 * frame_19 &
        - frame_10 * frame_18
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
    frame_49 = frame_48 * em_e
    frame_50 = frame_1 * ep_e
    frame_51 = frame_49 + frame_50
    frame_52 = frame_49 - frame_50
    frame_53 = frame_48 * em_px
    frame_54 = frame_53 + frame_2
    frame_55 = frame_53 - frame_2
    frame_56 = frame_48 * em_py
    frame_57 = frame_56 + frame_3
    frame_58 = frame_56 - frame_3
    frame_59 = frame_48 * em_pz
    frame_60 = frame_1 * ep_pz
    frame_61 = frame_59 + frame_60
    frame_62 = frame_59 - frame_60
    ! the momentum of t
    t_e = x(8)
    t_px = x(9)
    t_py = x(10)
    t_pz = x(11)
    t_1 = frame_51 * t_e - frame_54 * t_px - frame_57 * t_py &
        - frame_61 * t_pz
    t_2 = frame_40 * t_e + frame_42 * t_px - frame_45 * t_py &
        + frame_46 * t_pz
    t_3 = frame_41 * t_e + frame_43 * t_px + frame_44 * t_py &
        + frame_47 * t_pz
    t_4 = frame_52 * t_e - frame_55 * t_px - frame_58 * t_py &
        - frame_62 * t_pz
    t_5 = t_2 + 1d-25 * sign(t_1, t_2)
    t_6 = mt_sq + t_5 * t_5 + t_3 * t_3
    t_7 = t_1 + abs(t_4)
    t_8 = 1d0 / (t_7 * t_6)
    t_9 = t_8 * t_6 * t_6
    t_10 = sign(0.5d0, t_4)
    t_11 = 0.5d0 + t_10
    t_12 = 0.5d0 - t_10
    t_plus = t_11 * t_7 + t_12 * t_9
    t_minus = t_12 * t_7 + t_11 * t_9
    t_13 = t_8 * t_7 * t_minus
    t_slope_x = t_13 * t_5
    t_slope_y = t_13 * t_3
    ! the momentum of tb
    tb_e = x(12)
    tb_px = x(13)
    tb_py = x(14)
    tb_pz = x(15)
    tb_1 = frame_51 * tb_e - frame_54 * tb_px - frame_57 * tb_py &
        - frame_61 * tb_pz
    tb_2 = frame_40 * tb_e + frame_42 * tb_px - frame_45 * tb_py &
        + frame_46 * tb_pz
    tb_3 = frame_41 * tb_e + frame_43 * tb_px + frame_44 * tb_py &
        + frame_47 * tb_pz
    tb_4 = frame_52 * tb_e - frame_55 * tb_px - frame_58 * tb_py &
        - frame_62 * tb_pz
    tb_5 = tb_2 + 1d-25 * sign(tb_1, tb_2)
    tb_6 = mt_sq + tb_5 * tb_5 + tb_3 * tb_3
    tb_7 = tb_1 + abs(tb_4)
    tb_8 = 1d0 / (tb_7 * tb_6)
    tb_9 = tb_8 * tb_6 * tb_6
    tb_10 = sign(0.5d0, tb_4)
    tb_11 = 0.5d0 + tb_10
    tb_12 = 0.5d0 - tb_10
    tb_plus = tb_11 * tb_7 + tb_12 * tb_9
    tb_minus = tb_12 * tb_7 + tb_11 * tb_9
    tb_13 = tb_8 * tb_7 * tb_minus
    tb_slope_x = tb_13 * tb_5
    tb_slope_y = tb_13 * tb_3
    ! the momentum of g
    g_e = x(16)
    g_px = x(17)
    g_py = x(18)
    g_pz = x(19)
    g_1 = frame_51 * g_e - frame_54 * g_px - frame_57 * g_py &
        - frame_61 * g_pz
    g_2 = frame_40 * g_e + frame_42 * g_px - frame_45 * g_py &
        + frame_46 * g_pz
    g_3 = frame_41 * g_e + frame_43 * g_px + frame_44 * g_py &
        + frame_47 * g_pz
    g_4 = frame_52 * g_e - frame_55 * g_px - frame_58 * g_py &
        - frame_62 * g_pz
    g_5 = g_2 + 1d-25 * sign(g_1, g_2)
    g_6 = g_5 * g_5 + g_3 * g_3
    g_7 = g_1 + abs(g_4)
    g_8 = 1d0 / (g_7 * g_6)
    g_9 = g_8 * g_6 * g_6
    g_10 = sign(0.5d0, g_4)
    g_11 = 0.5d0 + g_10
    g_12 = 0.5d0 - g_10
    g_plus = g_11 * g_7 + g_12 * g_9
    g_minus = g_12 * g_7 + g_11 * g_9
    g_13 = g_8 * g_7 * g_minus
    g_slope_x = g_13 * g_5
    g_slope_y = g_13 * g_3
    ! the polarisations of t
    t_14 = mt * t_13
    ! the polarisations of tb
    tb_14 = mt * tb_13
    ! the polarisations of g
    g_14 = frame_51 + frame_52
    g_15 = 1d0 / g_e
    g_16 = -g_5 * (frame_40 + frame_40) - g_3 * (frame_41 + frame_41) &
        + g_plus * (frame_51 - frame_52)
    g_17 = g_15 * (frame_40 - g_slope_x * g_14)
    g_18 = g_15 * (g_slope_x * g_16 + frame_40 * g_minus)
    g_19 = 1d0 + g_17 * g_5
    g_20 = g_17 * g_3
    g_21 = g_17 * g_plus
    g_22 = g_15 * (frame_41 - g_slope_y * g_14)
    g_23 = g_15 * (g_slope_y * g_16 + frame_41 * g_minus)
    g_24 = g_22 * g_5
    g_25 = 1d0 + g_22 * g_3
    g_26 = g_22 * g_plus
    ! top glu tb
    top_glu_tb_1 = tb_slope_x - g_slope_x
    top_glu_tb_2 = tb_slope_y - g_slope_y
    top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
        + tb_14 * tb_14)
    top_glu_tb_4 = 1d0 / (mt_wt_sq + top_glu_tb_3 * top_glu_tb_3)
    top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
    top_glu_tb_6 = top_glu_tb_4 * mt_wt
    top_glu_tb_7 = -tb_plus - g_plus
    top_glu_tb_8 = -tb_minus - g_minus
    top_glu_tb_9 = -tb_5 - g_5
    top_glu_tb_10 = -tb_3 - g_3
    ! a = photon(line ep eA(*) em)
    a_1 = ep_plus * em_minus
    a_2 = 1d0 / a_1
    ! z = zboson(line ep eZ(*) em)
    z_1 = a_1 - mz_sq
    z_2 = 1d0 / (mz_wz_sq + z_1 * z_1)
    z_3 = z_2 * z_1
    z_4 = z_2 * mz_wz
    ! ew top glu tb
    ew_top_glu_tb_1 = e_1 * a_2
    ew_top_glu_tb_2 = -ew_top_glu_tb_1 - gz_sw2_3 * z_3
    ew_top_glu_tb_3 = gz_sw2_3 * z_4
    ew_top_glu_tb_4 = -ew_top_glu_tb_1 - gz_sw2_4 * z_3
    ew_top_glu_tb_5 = gz_sw2_4 * z_4
    ew_top_glu_tb_6 = gz_sw2_6 * z_3 - ew_top_glu_tb_1
    ew_top_glu_tb_7 = gz_sw2_6 * z_4
    ew_top_glu_tb_8 = gz_sw2_7 * z_3 - ew_top_glu_tb_1
    ew_top_glu_tb_9 = gz_sw2_7 * z_4
    ! the rest of the amplitude, up to ew tb
    to_ew_tb_1 = t_slope_x - g_slope_x
    to_ew_tb_2 = t_slope_y - g_slope_y
    to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 &
        + t_14 * t_14)
    to_ew_tb_4 = 1d0 / (mt_wt_sq + to_ew_tb_3 * to_ew_tb_3)
    to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
    to_ew_tb_6 = to_ew_tb_4 * mt_wt
    to_ew_tb_7 = -t_plus - g_plus
    to_ew_tb_8 = -t_minus - g_minus
    to_ew_tb_9 = -t_5 - g_5
    to_ew_tb_10 = -t_3 - g_3
    ! amplitude = line t ew top glu tb
    !     + line t glu top ew tb
    amplitude_1 = ew_top_glu_tb_6 * to_ew_tb_5 - ew_top_glu_tb_7 * to_ew_tb_6
    amplitude_2 = -ew_top_glu_tb_6 * to_ew_tb_6 - ew_top_glu_tb_7 * to_ew_tb_5
    amplitude_3 = top_glu_tb_5 * ew_top_glu_tb_2 + top_glu_tb_6 * ew_top_glu_tb_3
    amplitude_4 = top_glu_tb_5 * ew_top_glu_tb_3 - top_glu_tb_6 * ew_top_glu_tb_2
    amplitude_5 = top_glu_tb_5 * ew_top_glu_tb_6 - top_glu_tb_6 * ew_top_glu_tb_7
    amplitude_6 = -top_glu_tb_5 * ew_top_glu_tb_7 - top_glu_tb_6 * ew_top_glu_tb_6
    amplitude_7 = ew_top_glu_tb_2 * to_ew_tb_5 + ew_top_glu_tb_3 * to_ew_tb_6
    amplitude_8 = ew_top_glu_tb_3 * to_ew_tb_5 - ew_top_glu_tb_2 * to_ew_tb_6
    amplitude_9 = ew_top_glu_tb_8 * to_ew_tb_5 - ew_top_glu_tb_9 * to_ew_tb_6
    amplitude_10 = -ew_top_glu_tb_8 * to_ew_tb_6 - ew_top_glu_tb_9 * to_ew_tb_5
    amplitude_11 = ew_top_glu_tb_4 * to_ew_tb_5 + ew_top_glu_tb_5 * to_ew_tb_6
    amplitude_12 = ew_top_glu_tb_5 * to_ew_tb_5 - ew_top_glu_tb_4 * to_ew_tb_6
    amplitude_13 = top_glu_tb_5 * ew_top_glu_tb_4 + top_glu_tb_6 * ew_top_glu_tb_5
    amplitude_14 = top_glu_tb_5 * ew_top_glu_tb_5 - top_glu_tb_6 * ew_top_glu_tb_4
    amplitude_15 = top_glu_tb_5 * ew_top_glu_tb_8 - top_glu_tb_6 * ew_top_glu_tb_9
    amplitude_16 = -top_glu_tb_5 * ew_top_glu_tb_9 - top_glu_tb_6 * ew_top_glu_tb_8
    ! the sum over polarisations and colours
    sum_1 = a_1 * t_plus * tb_plus
    !$omp simd simdlen(4)
    do l = 1, 4
      block
        double precision :: t_is_state1, t_is_state2, g_is_state1, g_is_state2, gs_2
        double precision :: t_15, t_16, t_17, t_18
        double precision :: g_27, g_28, g_29, g_30
        double precision :: glu_tb_1, glu_tb_2, glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, &
            glu_tb_7
        double precision :: top_glu_tb_11, top_glu_tb_12, top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, &
            top_glu_tb_16, &
            top_glu_tb_17, top_glu_tb_18
        double precision :: to_top_ew_tb_1, to_top_ew_tb_2, to_top_ew_tb_3, to_top_ew_tb_4, &
            to_top_ew_tb_5, to_top_ew_tb_6, &
            to_top_ew_tb_7, to_top_ew_tb_8
        double precision :: to_ew_tb_11, to_ew_tb_12, to_ew_tb_13, to_ew_tb_14, to_ew_tb_15, to_ew_tb_16, &
            to_ew_tb_17, to_ew_tb_18
        double precision :: amplitude_17, amplitude_18, amplitude_19, amplitude_20, amplitude_21, &
            amplitude_22, &
            amplitude_23, amplitude_24, amplitude_25, amplitude_26, amplitude_27, amplitude_28, &
            amplitude_29, amplitude_30, amplitude_31, amplitude_32, amplitude_33, amplitude_34, &
            amplitude_35, amplitude_36
        double precision :: sum_2
        ! the constants
        t_is_state1 = k(l - 1 + 12)
        t_is_state2 = k(l - 1 + 16)
        g_is_state1 = k(l - 1 + 20)
        g_is_state2 = k(l - 1 + 24)
        gs_2 = k(28)
        ! the polarisations of t
        t_15 = t_is_state1 * t_14 + t_is_state2 * t_slope_x
        t_16 = t_is_state2 * t_slope_y
        t_17 = t_is_state2 * t_14 - t_is_state1 * t_slope_x
        t_18 = t_is_state1 * t_slope_y
        ! the polarisations of g
        g_27 = g_is_state1 * g_21 + g_is_state2 * g_26
        g_28 = g_is_state1 * g_18 + g_is_state2 * g_23
        g_29 = g_is_state1 * g_19 + g_is_state2 * g_24
        g_30 = g_is_state1 * g_20 + g_is_state2 * g_25
        ! glu tb
        glu_tb_1 = g_29 * tb_14
        glu_tb_2 = g_30 * tb_14
        glu_tb_3 = g_27 * tb_14
        glu_tb_4 = g_28 - g_29 * tb_slope_x - g_30 * tb_slope_y
        glu_tb_5 = g_30 * tb_slope_x - g_29 * tb_slope_y
        glu_tb_6 = g_27 * tb_slope_x - g_29
        glu_tb_7 = g_27 * tb_slope_y - g_30
        ! top glu tb
        top_glu_tb_11 = -top_glu_tb_8 * glu_tb_6 - top_glu_tb_9 * glu_tb_4 + top_glu_tb_10 * glu_tb_5 &
            + mt * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_7 + top_glu_tb_9 * glu_tb_5 + top_glu_tb_10 * glu_tb_4 &
            - mt * glu_tb_2
        top_glu_tb_13 = top_glu_tb_9 * glu_tb_6 + top_glu_tb_10 * glu_tb_7 + top_glu_tb_7 * glu_tb_4 &
            - mt * glu_tb_3
        top_glu_tb_14 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_9 * glu_tb_7 - top_glu_tb_7 * glu_tb_5
        top_glu_tb_15 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_8 * glu_tb_3 + top_glu_tb_10 * glu_tb_2 &
            + mt * glu_tb_4
        top_glu_tb_16 = top_glu_tb_9 * glu_tb_2 - top_glu_tb_10 * glu_tb_1 + mt * glu_tb_5
        top_glu_tb_17 = top_glu_tb_9 * glu_tb_3 - top_glu_tb_7 * glu_tb_1 + mt * glu_tb_6
        top_glu_tb_18 = top_glu_tb_10 * glu_tb_3 - top_glu_tb_7 * glu_tb_2 + mt * glu_tb_7
        ! the rest of the amplitude, up to top ew tb
        to_top_ew_tb_1 = g_28 * t_is_state2 - g_29 * t_15 - g_30 * t_16
        to_top_ew_tb_2 = g_29 * t_16 - g_30 * t_15
        to_top_ew_tb_3 = g_27 * t_15 - g_29 * t_is_state2
        to_top_ew_tb_4 = g_30 * t_is_state2 - g_27 * t_16
        to_top_ew_tb_5 = g_27 * t_17 + g_29 * t_is_state1
        to_top_ew_tb_6 = g_30 * t_is_state1 - g_27 * t_18
        to_top_ew_tb_7 = g_29 * t_17 - g_30 * t_18 + g_28 * t_is_state1
        to_top_ew_tb_8 = -g_29 * t_18 - g_30 * t_17
        ! the rest of the amplitude, up to ew tb
        to_ew_tb_11 = to_ew_tb_8 * to_top_ew_tb_5 - mt * to_top_ew_tb_1 - to_ew_tb_9 * to_top_ew_tb_7 &
            + to_ew_tb_10 * to_top_ew_tb_8
        to_ew_tb_12 = to_ew_tb_8 * to_top_ew_tb_6 - mt * to_top_ew_tb_2 - to_ew_tb_9 * to_top_ew_tb_8 &
            - to_ew_tb_10 * to_top_ew_tb_7
        to_ew_tb_13 = -mt * to_top_ew_tb_3 - to_ew_tb_9 * to_top_ew_tb_5 - to_ew_tb_10 * to_top_ew_tb_6 &
            + to_ew_tb_7 * to_top_ew_tb_7
        to_ew_tb_14 = -mt * to_top_ew_tb_4 - to_ew_tb_9 * to_top_ew_tb_6 + to_ew_tb_10 * to_top_ew_tb_5 &
            + to_ew_tb_7 * to_top_ew_tb_8
        to_ew_tb_15 = -to_ew_tb_7 * to_top_ew_tb_1 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_10 * to_top_ew_tb_4 &
            + mt * to_top_ew_tb_5
        to_ew_tb_16 = -to_ew_tb_7 * to_top_ew_tb_2 - to_ew_tb_9 * to_top_ew_tb_4 - to_ew_tb_10 * to_top_ew_tb_3 &
            + mt * to_top_ew_tb_6
        to_ew_tb_17 = -to_ew_tb_9 * to_top_ew_tb_1 - to_ew_tb_10 * to_top_ew_tb_2 - to_ew_tb_8 * to_top_ew_tb_3 &
            + mt * to_top_ew_tb_7
        to_ew_tb_18 = to_ew_tb_10 * to_top_ew_tb_1 - to_ew_tb_9 * to_top_ew_tb_2 - to_ew_tb_8 * to_top_ew_tb_4 &
            + mt * to_top_ew_tb_8
        ! amplitude = line t ew top glu tb
        !     + line t glu top ew tb
        amplitude_17 = amplitude_1 * to_ew_tb_13 - amplitude_2 * to_ew_tb_14
        amplitude_18 = amplitude_1 * to_ew_tb_14 + amplitude_2 * to_ew_tb_13
        amplitude_19 = -amplitude_3 * t_15 - amplitude_4 * t_16
        amplitude_20 = amplitude_3 * t_16 - amplitude_4 * t_15
        amplitude_21 = amplitude_5 * t_is_state1
        amplitude_22 = amplitude_6 * t_is_state1
        amplitude_23 = -amplitude_17 * tb_slope_x - amplitude_18 * tb_slope_y + amplitude_19 * top_glu_tb_17 &
            + amplitude_20 * top_glu_tb_18 - amplitude_21 * top_glu_tb_11 + amplitude_22 * top_glu_tb_12
        amplitude_24 = amplitude_17 * tb_slope_y - amplitude_18 * tb_slope_x - amplitude_19 * top_glu_tb_18 &
            + amplitude_20 * top_glu_tb_17 - amplitude_21 * top_glu_tb_12 - amplitude_22 * top_glu_tb_11
        amplitude_25 = amplitude_7 * to_ew_tb_17 - amplitude_8 * to_ew_tb_18 - amplitude_17 * tb_14 &
            - amplitude_19 * top_glu_tb_13 - amplitude_20 * top_glu_tb_14 - amplitude_21 * top_glu_tb_15 &
            + amplitude_22 * top_glu_tb_16
        amplitude_26 = amplitude_7 * to_ew_tb_18 + amplitude_8 * to_ew_tb_17 - amplitude_18 * tb_14 &
            + amplitude_19 * top_glu_tb_14 - amplitude_20 * top_glu_tb_13 - amplitude_21 * top_glu_tb_16 &
            - amplitude_22 * top_glu_tb_15
        amplitude_27 = amplitude_11 * to_ew_tb_15 - amplitude_12 * to_ew_tb_16
        amplitude_28 = amplitude_11 * to_ew_tb_16 + amplitude_12 * to_ew_tb_15
        amplitude_29 = amplitude_13 * t_is_state2
        amplitude_30 = amplitude_14 * t_is_state2
        amplitude_31 = amplitude_15 * t_17 + amplitude_16 * t_18
        amplitude_32 = amplitude_16 * t_17 - amplitude_15 * t_18
        amplitude_33 = amplitude_9 * to_ew_tb_11 - amplitude_10 * to_ew_tb_12 - amplitude_27 * tb_14 &
            + amplitude_29 * top_glu_tb_15 + amplitude_30 * top_glu_tb_16 - amplitude_31 * top_glu_tb_13 &
            + amplitude_32 * top_glu_tb_14
        amplitude_34 = amplitude_9 * to_ew_tb_12 + amplitude_10 * to_ew_tb_11 - amplitude_28 * tb_14 &
            - amplitude_29 * top_glu_tb_16 + amplitude_30 * top_glu_tb_15 - amplitude_31 * top_glu_tb_14 &
            - amplitude_32 * top_glu_tb_13
        amplitude_35 = amplitude_27 * tb_slope_x - amplitude_28 * tb_slope_y - amplitude_29 * top_glu_tb_11 &
            - amplitude_30 * top_glu_tb_12 - amplitude_31 * top_glu_tb_17 + amplitude_32 * top_glu_tb_18
        amplitude_36 = amplitude_27 * tb_slope_y + amplitude_28 * tb_slope_x + amplitude_29 * top_glu_tb_12 &
            - amplitude_30 * top_glu_tb_11 - amplitude_31 * top_glu_tb_18 - amplitude_32 * top_glu_tb_17
        ! the sum over polarisations and colours
        sum_2 = gs_2 * (amplitude_23 * amplitude_23 + amplitude_24 * amplitude_24 + amplitude_25 * amplitude_25 &
            + amplitude_26 * amplitude_26 + amplitude_33 * amplitude_33 + amplitude_34 * amplitude_34 &
            + amplitude_35 * amplitude_35 + amplitude_36 * amplitude_36) * sum_1
        t(l, 0) = t(l, 0) + sum_2
      end block
    end do
    y(:1 - 1) = sum(t, dim=1)
  end subroutine ee_ttg_me2_one

  pure recursive subroutine ee_ttg_me2_batch_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: alpha_inv, gf, alphas, mz, wz, mt, &
        wt
    double precision :: mz_sq, mw, sw2, e, gz, gs, &
        mt_sq, mt_wt, mt_wt_sq, gz_sw2_1, gz_sw2, mz_wz, &
        mz_wz_sq, gz_sw2_2, e_1, gz_sw2_3, gz_sw2_4, gz_sw2_5, &
        gz_sw2_6, gz_sw2_7, gs_1, gs_2
    ! the parameters
    alpha_inv = x(0)
    gf = x(1)
    alphas = x(2)
    mz = x(3)
    wz = x(4)
    mt = x(5)
    wt = x(6)
    ! the couplings
    mz_sq = mz * mz
    mw = sqrt(mz_sq / 2d0 + sqrt(mz_sq * mz_sq / 4d0 - 3.141592653589793d0 * mz_sq / (alpha_inv * 1.4142135623730951d0 * &
        gf)))
    sw2 = 1d0 - mw * mw / mz_sq
    e = sqrt(12.566370614359172d0 / alpha_inv)
    gz = e / sqrt(sw2 * (1d0 - sw2))
    gs = sqrt(12.566370614359172d0 * alphas)
    mt_sq = mt * mt
    y(0) = mt_sq
    mt_wt = mt * wt
    mt_wt_sq = mt_wt * mt_wt
    gz_sw2_1 = gz * (sw2 - 0.5d0)
    gz_sw2 = gz * sw2
    mz_wz = mz * wz
    mz_wz_sq = mz_wz * mz_wz
    gz_sw2_2 = 0.6666666666666666d0 * gz_sw2
    e_1 = 0.6666666666666666d0 * e * e
    gz_sw2_3 = gz_sw2 * gz_sw2_2
    gz_sw2_4 = gz_sw2_1 * gz_sw2_2
    gz_sw2_5 = gz * (0.5d0 - 0.6666666666666666d0 * sw2)
    gz_sw2_6 = gz_sw2 * gz_sw2_5
    gz_sw2_7 = gz_sw2_1 * gz_sw2_5
    gs_1 = 2d0 * gs
    gs_2 = gs_1 * gs_1
    y(1) = mt
    y(2) = mt_wt_sq
    y(3) = mt_wt
    y(4) = mz_sq
    y(5) = mz_wz_sq
    y(6) = mz_wz
    y(7) = e_1
    y(8) = gz_sw2_3
    y(9) = gz_sw2_4
    y(10) = gz_sw2_6
    y(11) = gz_sw2_7
    y(12) = gs_2
  end subroutine ee_ttg_me2_batch_setup

  pure recursive subroutine ee_ttg_me2_batch_lanes(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(8, 0:*)
    double precision, intent(inout) :: y(8, 0:*)
    integer :: l
    !$omp simd simdlen(8)
    do l = 1, 8
      block
        double precision :: mt_sq, mt, mt_wt_sq, mt_wt, mz_sq, mz_wz_sq, &
            mz_wz, e_1, gz_sw2_3, gz_sw2_4, gz_sw2_6, gz_sw2_7, &
            gs_2
        double precision :: ep_e, ep_pz, ep_plus, frame_1, ep_px, frame_2, &
            ep_py, frame_3, frame_4, frame_5, frame_6, frame_7, &
            frame_8, frame_9, frame_10, em_e, em_pz, frame_11, &
            frame_12, em_px, frame_13, em_py, frame_14, frame_15, &
            frame_16, frame_17, frame_18, frame_19, frame_20, frame_21, &
            frame_22, frame_23, frame_24, frame_25, frame_26, frame_27, &
            frame_28, frame_29, frame_30, frame_31, frame_32, frame_33, &
            frame_34, frame_35, frame_36, frame_37, frame_38, frame_39, &
            frame_40, frame_41, frame_42, frame_43, frame_44, frame_45, &
            frame_46, frame_47, frame_48, em_minus, frame_49, frame_50
        double precision :: frame_51, frame_52, frame_53, frame_54, frame_55, frame_56, &
            frame_57, frame_58, frame_59, frame_60, frame_61, frame_62
        double precision :: t_e, t_px, t_py, t_pz, t_1, t_2, &
            t_3, t_4, t_5, t_6, t_7, t_8, &
            t_9, t_10, t_11, t_12, t_plus, t_minus, &
            t_13, t_slope_x, t_slope_y
        double precision :: tb_e, tb_px, tb_py, tb_pz, tb_1, tb_2, &
            tb_3, tb_4, tb_5, tb_6, tb_7, tb_8, &
            tb_9, tb_10, tb_11, tb_12, tb_plus, tb_minus, &
            tb_13, tb_slope_x, tb_slope_y
        double precision :: g_e, g_px, g_py, g_pz, g_1, g_2, &
            g_3, g_4, g_5, g_6, g_7, g_8, &
            g_9, g_10, g_11, g_12, g_plus, g_minus, &
            g_13, g_slope_x, g_slope_y
        double precision :: t_14
        double precision :: tb_14
        double precision :: g_14, g_15, g_16, g_17, g_18, g_19, &
            g_20, g_21, g_22, g_23, g_24, g_25, &
            g_26
        double precision :: glu_tb_1, glu_tb_2, glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, &
            glu_tb_7, glu_tb_8, glu_tb_9, glu_tb_10, glu_tb_11, glu_tb_12, &
            glu_tb_13, glu_tb_14
        double precision :: top_glu_tb_1, top_glu_tb_2, top_glu_tb_3, top_glu_tb_4, top_glu_tb_5, &
            top_glu_tb_6, &
            top_glu_tb_7, top_glu_tb_8, top_glu_tb_9, top_glu_tb_10, top_glu_tb_11, top_glu_tb_12, &
            top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, top_glu_tb_16, top_glu_tb_17, top_glu_tb_18, &
            top_glu_tb_19, top_glu_tb_20, top_glu_tb_21, top_glu_tb_22, top_glu_tb_23, top_glu_tb_24, &
            top_glu_tb_25, top_glu_tb_26
        double precision :: a_1, a_2
        double precision :: z_1, z_2, z_3, z_4
        double precision :: ew_top_glu_tb_1, ew_top_glu_tb_2, ew_top_glu_tb_3, ew_top_glu_tb_4, &
            ew_top_glu_tb_5, ew_top_glu_tb_6, &
            ew_top_glu_tb_7, ew_top_glu_tb_8, ew_top_glu_tb_9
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
        double precision :: amplitude_61, amplitude_62, amplitude_63, amplitude_64
        double precision :: sum_1, sum_2
        ! the constants
        mt_sq = k(0)
        mt = k(1)
        mt_wt_sq = k(2)
        mt_wt = k(3)
        mz_sq = k(4)
        mz_wz_sq = k(5)
        mz_wz = k(6)
        e_1 = k(7)
        gz_sw2_3 = k(8)
        gz_sw2_4 = k(9)
        gz_sw2_6 = k(10)
        gz_sw2_7 = k(11)
        gs_2 = k(12)
        ! the frame in which the beams lie on the z axis
        ep_e = x(l, 0)
        ep_pz = x(l, 3)
        ep_plus = ep_e + abs(ep_pz)
        frame_1 = 1d0 / ep_plus
        ep_px = x(l, 1)
        frame_2 = frame_1 * ep_px
        ep_py = x(l, 2)
        frame_3 = frame_1 * ep_py
        frame_4 = sign(0.5d0, ep_pz)
        frame_5 = 0.5d0 + frame_4
        frame_6 = 0.5d0 - frame_4
        frame_7 = frame_5 + frame_6 * frame_2
        frame_8 = frame_6 * frame_3
        frame_9 = frame_6 + frame_5 * frame_2
        frame_10 = frame_5 * frame_3
        em_e = x(l, 4)
        em_pz = x(l, 7)
        frame_11 = em_e + abs(em_pz)
        frame_12 = 1d0 / frame_11
        em_px = x(l, 5)
        frame_13 = frame_12 * em_px
        em_py = x(l, 6)
        frame_14 = frame_12 * em_py
        frame_15 = sign(0.5d0, em_pz)
        frame_16 = 0.5d0 + frame_15
        frame_17 = 0.5d0 - frame_15
        frame_18 = frame_16 + frame_17 * frame_13
        frame_19 = frame_17 * frame_14
        frame_20 = frame_17 + frame_16 * frame_13
        frame_21 = frame_16 * frame_14
        frame_22 = frame_7 * frame_20 + frame_8 * frame_21 - frame_9 * frame_18 &
            - frame_10 * frame_19
        frame_23 = frame_7 * frame_21 - frame_8 * frame_20 + frame_9 * frame_19 &
            - frame_10 * frame_18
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
        frame_49 = frame_48 * em_e
        frame_50 = frame_1 * ep_e
        frame_51 = frame_49 + frame_50
        frame_52 = frame_49 - frame_50
        frame_53 = frame_48 * em_px
        frame_54 = frame_53 + frame_2
        frame_55 = frame_53 - frame_2
        frame_56 = frame_48 * em_py
        frame_57 = frame_56 + frame_3
        frame_58 = frame_56 - frame_3
        frame_59 = frame_48 * em_pz
        frame_60 = frame_1 * ep_pz
        frame_61 = frame_59 + frame_60
        frame_62 = frame_59 - frame_60
        ! the momentum of t
        t_e = x(l, 8)
        t_px = x(l, 9)
        t_py = x(l, 10)
        t_pz = x(l, 11)
        t_1 = frame_51 * t_e - frame_54 * t_px - frame_57 * t_py &
            - frame_61 * t_pz
        t_2 = frame_40 * t_e + frame_42 * t_px - frame_45 * t_py &
            + frame_46 * t_pz
        t_3 = frame_41 * t_e + frame_43 * t_px + frame_44 * t_py &
            + frame_47 * t_pz
        t_4 = frame_52 * t_e - frame_55 * t_px - frame_58 * t_py &
            - frame_62 * t_pz
        t_5 = t_2 + 1d-25 * sign(t_1, t_2)
        t_6 = mt_sq + t_5 * t_5 + t_3 * t_3
        t_7 = t_1 + abs(t_4)
        t_8 = 1d0 / (t_7 * t_6)
        t_9 = t_8 * t_6 * t_6
        t_10 = sign(0.5d0, t_4)
        t_11 = 0.5d0 + t_10
        t_12 = 0.5d0 - t_10
        t_plus = t_11 * t_7 + t_12 * t_9
        t_minus = t_12 * t_7 + t_11 * t_9
        t_13 = t_8 * t_7 * t_minus
        t_slope_x = t_13 * t_5
        t_slope_y = t_13 * t_3
        ! the momentum of tb
        tb_e = x(l, 12)
        tb_px = x(l, 13)
        tb_py = x(l, 14)
        tb_pz = x(l, 15)
        tb_1 = frame_51 * tb_e - frame_54 * tb_px - frame_57 * tb_py &
            - frame_61 * tb_pz
        tb_2 = frame_40 * tb_e + frame_42 * tb_px - frame_45 * tb_py &
            + frame_46 * tb_pz
        tb_3 = frame_41 * tb_e + frame_43 * tb_px + frame_44 * tb_py &
            + frame_47 * tb_pz
        tb_4 = frame_52 * tb_e - frame_55 * tb_px - frame_58 * tb_py &
            - frame_62 * tb_pz
        tb_5 = tb_2 + 1d-25 * sign(tb_1, tb_2)
        tb_6 = mt_sq + tb_5 * tb_5 + tb_3 * tb_3
        tb_7 = tb_1 + abs(tb_4)
        tb_8 = 1d0 / (tb_7 * tb_6)
        tb_9 = tb_8 * tb_6 * tb_6
        tb_10 = sign(0.5d0, tb_4)
        tb_11 = 0.5d0 + tb_10
        tb_12 = 0.5d0 - tb_10
        tb_plus = tb_11 * tb_7 + tb_12 * tb_9
        tb_minus = tb_12 * tb_7 + tb_11 * tb_9
        tb_13 = tb_8 * tb_7 * tb_minus
        tb_slope_x = tb_13 * tb_5
        tb_slope_y = tb_13 * tb_3
        ! the momentum of g
        g_e = x(l, 16)
        g_px = x(l, 17)
        g_py = x(l, 18)
        g_pz = x(l, 19)
        g_1 = frame_51 * g_e - frame_54 * g_px - frame_57 * g_py &
            - frame_61 * g_pz
        g_2 = frame_40 * g_e + frame_42 * g_px - frame_45 * g_py &
            + frame_46 * g_pz
        g_3 = frame_41 * g_e + frame_43 * g_px + frame_44 * g_py &
            + frame_47 * g_pz
        g_4 = frame_52 * g_e - frame_55 * g_px - frame_58 * g_py &
            - frame_62 * g_pz
        g_5 = g_2 + 1d-25 * sign(g_1, g_2)
        g_6 = g_5 * g_5 + g_3 * g_3
        g_7 = g_1 + abs(g_4)
        g_8 = 1d0 / (g_7 * g_6)
        g_9 = g_8 * g_6 * g_6
        g_10 = sign(0.5d0, g_4)
        g_11 = 0.5d0 + g_10
        g_12 = 0.5d0 - g_10
        g_plus = g_11 * g_7 + g_12 * g_9
        g_minus = g_12 * g_7 + g_11 * g_9
        g_13 = g_8 * g_7 * g_minus
        g_slope_x = g_13 * g_5
        g_slope_y = g_13 * g_3
        ! the polarisations of t
        t_14 = mt * t_13
        ! the polarisations of tb
        tb_14 = mt * tb_13
        ! the polarisations of g
        g_14 = frame_51 + frame_52
        g_15 = 1d0 / g_e
        g_16 = -g_5 * (frame_40 + frame_40) - g_3 * (frame_41 + frame_41) &
            + g_plus * (frame_51 - frame_52)
        g_17 = g_15 * (frame_40 - g_slope_x * g_14)
        g_18 = g_15 * (g_slope_x * g_16 + frame_40 * g_minus)
        g_19 = 1d0 + g_17 * g_5
        g_20 = g_17 * g_3
        g_21 = g_17 * g_plus
        g_22 = g_15 * (frame_41 - g_slope_y * g_14)
        g_23 = g_15 * (g_slope_y * g_16 + frame_41 * g_minus)
        g_24 = g_22 * g_5
        g_25 = 1d0 + g_22 * g_3
        g_26 = g_22 * g_plus
        ! glu tb
        glu_tb_1 = g_19 * tb_14
        glu_tb_2 = g_20 * tb_14
        glu_tb_3 = g_21 * tb_14
        glu_tb_4 = g_24 * tb_14
        glu_tb_5 = g_25 * tb_14
        glu_tb_6 = g_26 * tb_14
        glu_tb_7 = g_18 - g_19 * tb_slope_x - g_20 * tb_slope_y
        glu_tb_8 = g_20 * tb_slope_x - g_19 * tb_slope_y
        glu_tb_9 = g_21 * tb_slope_x - g_19
        glu_tb_10 = g_21 * tb_slope_y - g_20
        glu_tb_11 = g_23 - g_24 * tb_slope_x - g_25 * tb_slope_y
        glu_tb_12 = g_25 * tb_slope_x - g_24 * tb_slope_y
        glu_tb_13 = g_26 * tb_slope_x - g_24
        glu_tb_14 = g_26 * tb_slope_y - g_25
        ! top glu tb
        top_glu_tb_1 = tb_slope_x - g_slope_x
        top_glu_tb_2 = tb_slope_y - g_slope_y
        top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
            + tb_14 * tb_14)
        top_glu_tb_4 = 1d0 / (mt_wt_sq + top_glu_tb_3 * top_glu_tb_3)
        top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
        top_glu_tb_6 = top_glu_tb_4 * mt_wt
        top_glu_tb_7 = -tb_plus - g_plus
        top_glu_tb_8 = -tb_minus - g_minus
        top_glu_tb_9 = -tb_5 - g_5
        top_glu_tb_10 = -tb_3 - g_3
        top_glu_tb_11 = -top_glu_tb_8 * glu_tb_9 - top_glu_tb_9 * glu_tb_7 + top_glu_tb_10 * glu_tb_8 &
            + mt * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_10 + top_glu_tb_9 * glu_tb_8 + top_glu_tb_10 * glu_tb_7 &
            - mt * glu_tb_2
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
        top_glu_tb_19 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_8 * glu_tb_3 + top_glu_tb_10 * glu_tb_2 &
            + mt * glu_tb_7
        top_glu_tb_20 = top_glu_tb_9 * glu_tb_2 - top_glu_tb_10 * glu_tb_1 + mt * glu_tb_8
        top_glu_tb_21 = top_glu_tb_9 * glu_tb_3 - top_glu_tb_7 * glu_tb_1 + mt * glu_tb_9
        top_glu_tb_22 = top_glu_tb_10 * glu_tb_3 - top_glu_tb_7 * glu_tb_2 + mt * glu_tb_10
        top_glu_tb_23 = top_glu_tb_9 * glu_tb_4 - top_glu_tb_8 * glu_tb_6 + top_glu_tb_10 * glu_tb_5 &
            + mt * glu_tb_11
        top_glu_tb_24 = top_glu_tb_9 * glu_tb_5 - top_glu_tb_10 * glu_tb_4 + mt * glu_tb_12
        top_glu_tb_25 = top_glu_tb_9 * glu_tb_6 - top_glu_tb_7 * glu_tb_4 + mt * glu_tb_13
        top_glu_tb_26 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_7 * glu_tb_5 + mt * glu_tb_14
        ! a = photon(line ep eA(*) em)
        a_1 = ep_plus * em_minus
        a_2 = 1d0 / a_1
        ! z = zboson(line ep eZ(*) em)
        z_1 = a_1 - mz_sq
        z_2 = 1d0 / (mz_wz_sq + z_1 * z_1)
        z_3 = z_2 * z_1
        z_4 = z_2 * mz_wz
        ! ew top glu tb
        ew_top_glu_tb_1 = e_1 * a_2
        ew_top_glu_tb_2 = -ew_top_glu_tb_1 - gz_sw2_3 * z_3
        ew_top_glu_tb_3 = gz_sw2_3 * z_4
        ew_top_glu_tb_4 = -ew_top_glu_tb_1 - gz_sw2_4 * z_3
        ew_top_glu_tb_5 = gz_sw2_4 * z_4
        ew_top_glu_tb_6 = gz_sw2_6 * z_3 - ew_top_glu_tb_1
        ew_top_glu_tb_7 = gz_sw2_6 * z_4
        ew_top_glu_tb_8 = gz_sw2_7 * z_3 - ew_top_glu_tb_1
        ew_top_glu_tb_9 = gz_sw2_7 * z_4
        ! the rest of the amplitude, up to top ew tb
        to_top_ew_tb_1 = g_19 * t_14
        to_top_ew_tb_2 = g_20 * t_14
        to_top_ew_tb_3 = g_21 * t_14
        to_top_ew_tb_4 = g_24 * t_14
        to_top_ew_tb_5 = g_25 * t_14
        to_top_ew_tb_6 = g_26 * t_14
        to_top_ew_tb_7 = g_18 - g_19 * t_slope_x - g_20 * t_slope_y
        to_top_ew_tb_8 = g_19 * t_slope_y - g_20 * t_slope_x
        to_top_ew_tb_9 = g_21 * t_slope_x - g_19
        to_top_ew_tb_10 = g_20 - g_21 * t_slope_y
        to_top_ew_tb_11 = g_23 - g_24 * t_slope_x - g_25 * t_slope_y
        to_top_ew_tb_12 = g_24 * t_slope_y - g_25 * t_slope_x
        to_top_ew_tb_13 = g_26 * t_slope_x - g_24
        to_top_ew_tb_14 = g_25 - g_26 * t_slope_y
        ! the rest of the amplitude, up to ew tb
        to_ew_tb_1 = t_slope_x - g_slope_x
        to_ew_tb_2 = t_slope_y - g_slope_y
        to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 &
            + t_14 * t_14)
        to_ew_tb_4 = 1d0 / (mt_wt_sq + to_ew_tb_3 * to_ew_tb_3)
        to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
        to_ew_tb_6 = to_ew_tb_4 * mt_wt
        to_ew_tb_7 = -t_plus - g_plus
        to_ew_tb_8 = -t_minus - g_minus
        to_ew_tb_9 = -t_5 - g_5
        to_ew_tb_10 = -t_3 - g_3
        to_ew_tb_11 = mt * to_top_ew_tb_1 - to_ew_tb_8 * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_7 &
            - to_ew_tb_10 * to_top_ew_tb_8
        to_ew_tb_12 = mt * to_top_ew_tb_2 + to_ew_tb_8 * to_top_ew_tb_10 + to_ew_tb_9 * to_top_ew_tb_8 &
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
            - to_ew_tb_10 * to_top_ew_tb_2
        to_ew_tb_20 = to_ew_tb_9 * to_top_ew_tb_2 - mt * to_top_ew_tb_8 - to_ew_tb_10 * to_top_ew_tb_1
        to_ew_tb_21 = -mt * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_7 * to_top_ew_tb_1
        to_ew_tb_22 = to_ew_tb_10 * to_top_ew_tb_3 - mt * to_top_ew_tb_10 - to_ew_tb_7 * to_top_ew_tb_2
        to_ew_tb_23 = to_ew_tb_8 * to_top_ew_tb_6 - mt * to_top_ew_tb_11 - to_ew_tb_9 * to_top_ew_tb_4 &
            - to_ew_tb_10 * to_top_ew_tb_5
        to_ew_tb_24 = to_ew_tb_9 * to_top_ew_tb_5 - mt * to_top_ew_tb_12 - to_ew_tb_10 * to_top_ew_tb_4
        to_ew_tb_25 = -mt * to_top_ew_tb_13 - to_ew_tb_9 * to_top_ew_tb_6 + to_ew_tb_7 * to_top_ew_tb_4
        to_ew_tb_26 = to_ew_tb_10 * to_top_ew_tb_6 - mt * to_top_ew_tb_14 - to_ew_tb_7 * to_top_ew_tb_5
        ! amplitude = line t ew top glu tb
        !     + line t glu top ew tb
        amplitude_1 = ew_top_glu_tb_6 * to_ew_tb_5 - ew_top_glu_tb_7 * to_ew_tb_6
        amplitude_2 = -ew_top_glu_tb_6 * to_ew_tb_6 - ew_top_glu_tb_7 * to_ew_tb_5
        amplitude_3 = -amplitude_1 * tb_slope_x - amplitude_2 * tb_slope_y
        amplitude_4 = amplitude_1 * tb_slope_y - amplitude_2 * tb_slope_x
        amplitude_5 = top_glu_tb_5 * ew_top_glu_tb_2 + top_glu_tb_6 * ew_top_glu_tb_3
        amplitude_6 = top_glu_tb_5 * ew_top_glu_tb_3 - top_glu_tb_6 * ew_top_glu_tb_2
        amplitude_7 = amplitude_5 * t_14
        amplitude_8 = amplitude_6 * t_14
        amplitude_9 = top_glu_tb_5 * ew_top_glu_tb_6 - top_glu_tb_6 * ew_top_glu_tb_7
        amplitude_10 = -top_glu_tb_5 * ew_top_glu_tb_7 - top_glu_tb_6 * ew_top_glu_tb_6
        amplitude_11 = to_ew_tb_13 * amplitude_3 - to_ew_tb_14 * amplitude_4 - amplitude_7 * top_glu_tb_21 &
            - amplitude_8 * top_glu_tb_22 - amplitude_9 * top_glu_tb_11 + amplitude_10 * top_glu_tb_12
        amplitude_12 = to_ew_tb_13 * amplitude_4 + to_ew_tb_14 * amplitude_3 + amplitude_7 * top_glu_tb_22 &
            - amplitude_8 * top_glu_tb_21 - amplitude_9 * top_glu_tb_12 - amplitude_10 * top_glu_tb_11
        amplitude_13 = to_ew_tb_17 * amplitude_3 - to_ew_tb_18 * amplitude_4 - amplitude_7 * top_glu_tb_25 &
            - amplitude_8 * top_glu_tb_26 - amplitude_9 * top_glu_tb_15 + amplitude_10 * top_glu_tb_16
        amplitude_14 = to_ew_tb_17 * amplitude_4 + to_ew_tb_18 * amplitude_3 + amplitude_7 * top_glu_tb_26 &
            - amplitude_8 * top_glu_tb_25 - amplitude_9 * top_glu_tb_16 - amplitude_10 * top_glu_tb_15
        amplitude_15 = amplitude_1 * tb_14
        amplitude_16 = amplitude_2 * tb_14
        amplitude_17 = ew_top_glu_tb_2 * to_ew_tb_5 + ew_top_glu_tb_3 * to_ew_tb_6
        amplitude_18 = ew_top_glu_tb_3 * to_ew_tb_5 - ew_top_glu_tb_2 * to_ew_tb_6
        amplitude_19 = to_ew_tb_14 * amplitude_16 - to_ew_tb_13 * amplitude_15 - to_ew_tb_19 * amplitude_17 &
            - to_ew_tb_20 * amplitude_18 + amplitude_7 * top_glu_tb_13 + amplitude_8 * top_glu_tb_14 &
            - amplitude_9 * top_glu_tb_19 + amplitude_10 * top_glu_tb_20
        amplitude_20 = -to_ew_tb_13 * amplitude_16 - to_ew_tb_14 * amplitude_15 - to_ew_tb_19 * amplitude_18 &
            + to_ew_tb_20 * amplitude_17 - amplitude_7 * top_glu_tb_14 + amplitude_8 * top_glu_tb_13 &
            - amplitude_9 * top_glu_tb_20 - amplitude_10 * top_glu_tb_19
        amplitude_21 = to_ew_tb_18 * amplitude_16 - to_ew_tb_17 * amplitude_15 - to_ew_tb_23 * amplitude_17 &
            - to_ew_tb_24 * amplitude_18 + amplitude_7 * top_glu_tb_17 + amplitude_8 * top_glu_tb_18 &
            - amplitude_9 * top_glu_tb_23 + amplitude_10 * top_glu_tb_24
        amplitude_22 = -to_ew_tb_17 * amplitude_16 - to_ew_tb_18 * amplitude_15 - to_ew_tb_23 * amplitude_18 &
            + to_ew_tb_24 * amplitude_17 - amplitude_7 * top_glu_tb_18 + amplitude_8 * top_glu_tb_17 &
            - amplitude_9 * top_glu_tb_24 - amplitude_10 * top_glu_tb_23
        amplitude_23 = -amplitude_5 * t_slope_x - amplitude_6 * t_slope_y
        amplitude_24 = amplitude_5 * t_slope_y - amplitude_6 * t_slope_x
        amplitude_25 = to_ew_tb_21 * amplitude_3 - to_ew_tb_22 * amplitude_4 + amplitude_23 * top_glu_tb_21 &
            + amplitude_24 * top_glu_tb_22
        amplitude_26 = to_ew_tb_21 * amplitude_4 + to_ew_tb_22 * amplitude_3 - amplitude_23 * top_glu_tb_22 &
            + amplitude_24 * top_glu_tb_21
        amplitude_27 = to_ew_tb_25 * amplitude_3 - to_ew_tb_26 * amplitude_4 + amplitude_23 * top_glu_tb_25 &
            + amplitude_24 * top_glu_tb_26
        amplitude_28 = to_ew_tb_25 * amplitude_4 + to_ew_tb_26 * amplitude_3 - amplitude_23 * top_glu_tb_26 &
            + amplitude_24 * top_glu_tb_25
        amplitude_29 = to_ew_tb_22 * amplitude_16 - to_ew_tb_21 * amplitude_15 + to_ew_tb_11 * amplitude_17 &
            + to_ew_tb_12 * amplitude_18 - amplitude_23 * top_glu_tb_13 - amplitude_24 * top_glu_tb_14
        amplitude_30 = -to_ew_tb_21 * amplitude_16 - to_ew_tb_22 * amplitude_15 + to_ew_tb_11 * amplitude_18 &
            - to_ew_tb_12 * amplitude_17 + amplitude_23 * top_glu_tb_14 - amplitude_24 * top_glu_tb_13
        amplitude_31 = to_ew_tb_26 * amplitude_16 - to_ew_tb_25 * amplitude_15 + to_ew_tb_15 * amplitude_17 &
            + to_ew_tb_16 * amplitude_18 - amplitude_23 * top_glu_tb_17 - amplitude_24 * top_glu_tb_18
        amplitude_32 = -to_ew_tb_25 * amplitude_16 - to_ew_tb_26 * amplitude_15 + to_ew_tb_15 * amplitude_18 &
            - to_ew_tb_16 * amplitude_17 + amplitude_23 * top_glu_tb_18 - amplitude_24 * top_glu_tb_17
        amplitude_33 = ew_top_glu_tb_8 * to_ew_tb_5 - ew_top_glu_tb_9 * to_ew_tb_6
        amplitude_34 = -ew_top_glu_tb_8 * to_ew_tb_6 - ew_top_glu_tb_9 * to_ew_tb_5
        amplitude_35 = ew_top_glu_tb_4 * to_ew_tb_5 + ew_top_glu_tb_5 * to_ew_tb_6
        amplitude_36 = ew_top_glu_tb_5 * to_ew_tb_5 - ew_top_glu_tb_4 * to_ew_tb_6
        amplitude_37 = amplitude_35 * tb_14
        amplitude_38 = amplitude_36 * tb_14
        amplitude_39 = top_glu_tb_5 * ew_top_glu_tb_8 - top_glu_tb_6 * ew_top_glu_tb_9
        amplitude_40 = -top_glu_tb_5 * ew_top_glu_tb_9 - top_glu_tb_6 * ew_top_glu_tb_8
        amplitude_41 = amplitude_40 * t_slope_y - amplitude_39 * t_slope_x
        amplitude_42 = -amplitude_39 * t_slope_y - amplitude_40 * t_slope_x
        amplitude_43 = to_ew_tb_11 * amplitude_33 - to_ew_tb_12 * amplitude_34 - to_ew_tb_21 * amplitude_37 &
            - to_ew_tb_22 * amplitude_38 - amplitude_41 * top_glu_tb_13 + amplitude_42 * top_glu_tb_14
        amplitude_44 = to_ew_tb_11 * amplitude_34 + to_ew_tb_12 * amplitude_33 - to_ew_tb_21 * amplitude_38 &
            + to_ew_tb_22 * amplitude_37 - amplitude_41 * top_glu_tb_14 - amplitude_42 * top_glu_tb_13
        amplitude_45 = to_ew_tb_15 * amplitude_33 - to_ew_tb_16 * amplitude_34 - to_ew_tb_25 * amplitude_37 &
            - to_ew_tb_26 * amplitude_38 - amplitude_41 * top_glu_tb_17 + amplitude_42 * top_glu_tb_18
        amplitude_46 = to_ew_tb_15 * amplitude_34 + to_ew_tb_16 * amplitude_33 - to_ew_tb_25 * amplitude_38 &
            + to_ew_tb_26 * amplitude_37 - amplitude_41 * top_glu_tb_18 - amplitude_42 * top_glu_tb_17
        amplitude_47 = amplitude_36 * tb_slope_y - amplitude_35 * tb_slope_x
        amplitude_48 = -amplitude_35 * tb_slope_y - amplitude_36 * tb_slope_x
        amplitude_49 = -to_ew_tb_21 * amplitude_47 - to_ew_tb_22 * amplitude_48 - amplitude_41 * top_glu_tb_21 &
            + amplitude_42 * top_glu_tb_22
        amplitude_50 = to_ew_tb_22 * amplitude_47 - to_ew_tb_21 * amplitude_48 - amplitude_41 * top_glu_tb_22 &
            - amplitude_42 * top_glu_tb_21
        amplitude_51 = -to_ew_tb_25 * amplitude_47 - to_ew_tb_26 * amplitude_48 - amplitude_41 * top_glu_tb_25 &
            + amplitude_42 * top_glu_tb_26
        amplitude_52 = to_ew_tb_26 * amplitude_47 - to_ew_tb_25 * amplitude_48 - amplitude_41 * top_glu_tb_26 &
            - amplitude_42 * top_glu_tb_25
        amplitude_53 = top_glu_tb_5 * ew_top_glu_tb_4 + top_glu_tb_6 * ew_top_glu_tb_5
        amplitude_54 = top_glu_tb_5 * ew_top_glu_tb_5 - top_glu_tb_6 * ew_top_glu_tb_4
        amplitude_55 = amplitude_39 * t_14
        amplitude_56 = amplitude_40 * t_14
        amplitude_57 = to_ew_tb_19 * amplitude_33 - to_ew_tb_20 * amplitude_34 + to_ew_tb_13 * amplitude_37 &
            + to_ew_tb_14 * amplitude_38 + amplitude_53 * top_glu_tb_19 + amplitude_54 * top_glu_tb_20 &
            - amplitude_55 * top_glu_tb_13 + amplitude_56 * top_glu_tb_14
        amplitude_58 = to_ew_tb_19 * amplitude_34 + to_ew_tb_20 * amplitude_33 + to_ew_tb_13 * amplitude_38 &
            - to_ew_tb_14 * amplitude_37 - amplitude_53 * top_glu_tb_20 + amplitude_54 * top_glu_tb_19 &
            - amplitude_55 * top_glu_tb_14 - amplitude_56 * top_glu_tb_13
        amplitude_59 = to_ew_tb_23 * amplitude_33 - to_ew_tb_24 * amplitude_34 + to_ew_tb_17 * amplitude_37 &
            + to_ew_tb_18 * amplitude_38 + amplitude_53 * top_glu_tb_23 + amplitude_54 * top_glu_tb_24 &
            - amplitude_55 * top_glu_tb_17 + amplitude_56 * top_glu_tb_18
        amplitude_60 = to_ew_tb_23 * amplitude_34 + to_ew_tb_24 * amplitude_33 + to_ew_tb_17 * amplitude_38 &
            - to_ew_tb_18 * amplitude_37 - amplitude_53 * top_glu_tb_24 + amplitude_54 * top_glu_tb_23 &
            - amplitude_55 * top_glu_tb_18 - amplitude_56 * top_glu_tb_17
        amplitude_61 = to_ew_tb_13 * amplitude_47 + to_ew_tb_14 * amplitude_48 - amplitude_53 * top_glu_tb_11 &
            - amplitude_54 * top_glu_tb_12 - amplitude_55 * top_glu_tb_21 + amplitude_56 * top_glu_tb_22
        amplitude_62 = to_ew_tb_13 * amplitude_48 - to_ew_tb_14 * amplitude_47 + amplitude_53 * top_glu_tb_12 &
            - amplitude_54 * top_glu_tb_11 - amplitude_55 * top_glu_tb_22 - amplitude_56 * top_glu_tb_21
        amplitude_63 = to_ew_tb_17 * amplitude_47 + to_ew_tb_18 * amplitude_48 - amplitude_53 * top_glu_tb_15 &
            - amplitude_54 * top_glu_tb_16 - amplitude_55 * top_glu_tb_25 + amplitude_56 * top_glu_tb_26
        amplitude_64 = to_ew_tb_17 * amplitude_48 - to_ew_tb_18 * amplitude_47 + amplitude_53 * top_glu_tb_16 &
            - amplitude_54 * top_glu_tb_15 - amplitude_55 * top_glu_tb_26 - amplitude_56 * top_glu_tb_25
        ! the sum over polarisations and colours
        sum_1 = amplitude_11 * amplitude_11 + amplitude_12 * amplitude_12 + amplitude_13 * amplitude_13 &
            + amplitude_14 * amplitude_14 + amplitude_19 * amplitude_19 + amplitude_20 * amplitude_20 &
            + amplitude_21 * amplitude_21 + amplitude_22 * amplitude_22 + amplitude_25 * amplitude_25 &
            + amplitude_26 * amplitude_26 + amplitude_27 * amplitude_27 + amplitude_28 * amplitude_28 &
            + amplitude_29 * amplitude_29 + amplitude_30 * amplitude_30 + amplitude_31 * amplitude_31 &
            + amplitude_32 * amplitude_32 + amplitude_43 * amplitude_43
        sum_2 = a_1 * t_plus * tb_plus * (gs_2 * (sum_1 + amplitude_44 * amplitude_44 &
            + amplitude_45 * amplitude_45 + amplitude_46 * amplitude_46 + amplitude_49 * amplitude_49 &
            + amplitude_50 * amplitude_50 + amplitude_51 * amplitude_51 + amplitude_52 * amplitude_52 &
            + amplitude_57 * amplitude_57 + amplitude_58 * amplitude_58 + amplitude_59 * amplitude_59 &
            + amplitude_60 * amplitude_60 + amplitude_61 * amplitude_61 + amplitude_62 * amplitude_62 &
            + amplitude_63 * amplitude_63 + amplitude_64 * amplitude_64))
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
    double precision :: me2(0:29 - 1)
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
    par%values(0) = 132.507d0 ! alpha_inv
    par%values(1) = 1.16639d-05 ! gf
    par%values(2) = 0.118d0 ! alphas
    par%values(3) = 91.188d0 ! mz
    par%values(4) = 2.441404d0 ! wz
    par%values(5) = 173d0 ! mt
    par%values(6) = 1.4915d0 ! wt
    call ee_ttg_derive(par)
  end subroutine ee_ttg_init

  ! Puts up to eight points on the lanes. Spare lanes repeat the last point.
  recursive subroutine ee_ttg_gather(x, p, count)
    integer, intent(in) :: count
    double precision, intent(in) :: p(20, count)
    double precision, intent(out) :: x(8, 4, 5)
    double precision :: two_legs(8, 8)
    integer :: l, pair, leg, a, b
    if (count < 8) then
      do leg = 1, 5
        do l = 1, 8
          x(l, :, leg) = p(4 * leg - 3:4 * leg, min(l, count))
        end do
      end do
      return
    end if
    ! Two legs fill a vector, so that the transposition stays in registers.
    !GCC$ unroll 7
    do pair = 1, 3
      leg = min(2 * pair - 1, 5 - 1)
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
  end subroutine ee_ttg_gather

  ! |M|^2 at one point: E, px, py, pz of each leg.
  pure recursive function ee_ttg_me2(par, p) result(me2)
    type(ee_ttg_params), intent(in) :: par
    double precision, intent(in) :: p(0:3, 5)
    double precision :: me2, y(1)
    call ee_ttg_me2_one(par%me2, p, y)
    me2 = y(1)
  end function ee_ttg_me2

  ! Each eight points go on the lanes one turn early, so that the kernel does not wait for them.
  recursive subroutine ee_ttg_me2_blocks(k, n, p, out)
    integer, intent(in) :: n
    double precision, intent(in) :: k(*), p(20, n)
    double precision, intent(out) :: out(n)
    double precision :: x(8, 20, 0:1), y(8)
    integer :: first, now
    now = 0
    call ee_ttg_gather(x, p, min(8, n))
    do first = 1, n, 8
      if (first + 8 <= n) call ee_ttg_gather(x(1, 1, 1 - now), p(1, first + 8), min(8, n - first - 7))
      if (first + 7 <= n) then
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
    if (size(out) == 0 .and. size(p) == 0) return
    if (any(shape(p) /= [4, 5, size(out)])) error stop 'me2_batch needs p(0:3, 5, n) and out(n)'
    call ee_ttg_me2_blocks(par%me2_batch, size(out), p, out)
  end subroutine ee_ttg_me2_batch
end module ee_ttg
