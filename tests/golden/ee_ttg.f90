! Written by taugen from ee_ttg.tau
! taugen emit ee_ttg.tau
! legs: in ep, in em, out t, out tb, out g
! |M|^2 at the fixed point: 2.290057400e-06
! me2: 574 additions, 844 multiplications, 11 divisions, 0 square roots
! me2_batch: 455 additions, 628 multiplications, 11 divisions, 0 square roots

! Not for users. As private routines, the parts of a kernel would be merged again by the compiler.
module ee_ttg_kernels
  implicit none
contains

  pure recursive subroutine ee_ttg_me2_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: c_1, par_mw, par_sw2, par_e, par_gz, par_gs, c_2, c_3, c_4, c_5, c_6, c_7, &
        c_8, c_9, c_10, c_11, c_12, c_13, c_14, c_15, c_16, c_17
    ! the couplings
    c_1 = x(3) * x(3)
    par_mw = sqrt(c_1 / 2d0 + sqrt(c_1 * c_1 / 4d0 - 3.141592653589793d0 * c_1 / (x(0) * &
        1.4142135623730951d0 * x(1))))
    par_sw2 = 1d0 - par_mw * par_mw / c_1
    par_e = sqrt(12.566370614359172d0 / x(0))
    par_gz = par_e / sqrt(par_sw2 * (1d0 - par_sw2))
    par_gs = sqrt(12.566370614359172d0 * x(2))
    c_2 = x(5) * x(5)
    y(0) = c_2
    c_3 = x(5) * x(6)
    c_4 = c_3 * c_3
    c_5 = par_gz * (par_sw2 - 0.5d0)
    c_6 = par_gz * par_sw2
    c_7 = x(3) * x(4)
    c_8 = c_7 * c_7
    c_9 = 0.6666666666666666d0 * c_6
    c_10 = 0.6666666666666666d0 * par_e * par_e
    c_11 = c_6 * c_9
    c_12 = c_5 * c_9
    c_13 = par_gz * (0.5d0 - 0.6666666666666666d0 * par_sw2)
    c_14 = c_6 * c_13
    c_15 = c_5 * c_13
    c_16 = 2d0 * par_gs
    c_17 = c_16 * c_16
    y(1) = x(5)
    y(2) = c_4
    y(3) = c_3
    y(4) = c_1
    y(5) = c_8
    y(6) = c_7
    y(7) = c_10
    y(8) = c_11
    y(9) = c_12
    y(10) = c_14
    y(11) = c_15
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
    y(28) = c_17
  end subroutine ee_ttg_me2_setup

  pure recursive subroutine ee_ttg_me2_one(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: ep_plus, frame_1, frame_2, frame_3, frame_4, frame_5, frame_6, frame_7, &
        frame_8, frame_9, frame_10, frame_11, frame_12, frame_13, frame_14, frame_15, frame_16, &
        frame_17, frame_18, frame_19, frame_20, frame_21, frame_22, frame_23, frame_24, frame_25, &
        frame_26, frame_27, frame_28, frame_29, frame_30, frame_31, frame_32, frame_33, frame_34, &
        frame_35, frame_36, frame_37, frame_38, frame_39, frame_40, frame_41, frame_42, frame_43, &
        frame_44, frame_45, frame_46, frame_47, frame_48, em_minus, frame_49, frame_50, frame_51, &
        frame_52, frame_53, frame_54, frame_55, frame_56, frame_57, frame_58
    double precision :: frame_59, frame_60, frame_61, frame_62, t_1, t_2, t_3, t_4, t_5, t_6, t_7, &
        t_8, t_9, t_10, t_11, t_12, t_plus, t_minus, t_13, t_slope_x, t_slope_y, tb_1, tb_2, tb_3, &
        tb_4, tb_5, tb_6, tb_7, tb_8, tb_9, tb_10, tb_11, tb_12, tb_plus, tb_minus, tb_13, tb_slope_x, &
        tb_slope_y, g_1, g_2, g_3, g_4, g_5, g_6, g_7, g_8, g_9, g_10, g_11, g_12, g_plus, g_minus, &
        g_13, g_slope_x, g_slope_y, t_14, tb_14, g_14, g_15, g_16
    double precision :: g_17, g_18, g_19, g_20, g_21, g_22, g_23, g_24, g_25, g_26, top_glu_tb_1, &
        top_glu_tb_2, top_glu_tb_3, top_glu_tb_4, top_glu_tb_5, top_glu_tb_6, top_glu_tb_7, &
        top_glu_tb_8, top_glu_tb_9, top_glu_tb_10, a_1, a_2, z_1, z_2, z_3, z_4, ew_top_glu_tb_1, &
        ew_top_glu_tb_2, ew_top_glu_tb_3, ew_top_glu_tb_4, ew_top_glu_tb_5, ew_top_glu_tb_6, &
        ew_top_glu_tb_7, ew_top_glu_tb_8, ew_top_glu_tb_9, to_ew_tb_1, to_ew_tb_2, to_ew_tb_3, &
        to_ew_tb_4, to_ew_tb_5, to_ew_tb_6, to_ew_tb_7, to_ew_tb_8, to_ew_tb_9, to_ew_tb_10, &
        amplitude_1, amplitude_2, amplitude_3, amplitude_4, amplitude_5, amplitude_6, amplitude_7, &
        amplitude_8, amplitude_9, amplitude_10, amplitude_11, amplitude_12, amplitude_13, &
        amplitude_14, amplitude_15
    double precision :: amplitude_16, sum_1
    integer :: l
    double precision :: t(4, 0:1 - 1)
    ! the lanes run over the polarisations of tb
    ! the lanes run over the polarisations of g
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
    frame_49 = frame_48 * x(4)
    frame_50 = frame_1 * x(0)
    frame_51 = frame_49 + frame_50
    frame_52 = frame_49 - frame_50
    frame_53 = frame_48 * x(5)
    frame_54 = frame_53 + frame_2
    frame_55 = frame_53 - frame_2
    frame_56 = frame_48 * x(6)
    frame_57 = frame_56 + frame_3
    frame_58 = frame_56 - frame_3
    frame_59 = frame_48 * x(7)
    frame_60 = frame_1 * x(3)
    frame_61 = frame_59 + frame_60
    frame_62 = frame_59 - frame_60
    ! the momentum of t
    t_1 = frame_51 * x(8) - frame_54 * x(9) - frame_57 * x(10) - frame_61 * x(11)
    t_2 = frame_40 * x(8) + frame_42 * x(9) - frame_45 * x(10) + frame_46 * x(11)
    t_3 = frame_41 * x(8) + frame_43 * x(9) + frame_44 * x(10) + frame_47 * x(11)
    t_4 = frame_52 * x(8) - frame_55 * x(9) - frame_58 * x(10) - frame_62 * x(11)
    t_5 = t_2 + 1d-25 * sign(t_1, t_2)
    t_6 = k(0) + t_5 * t_5 + t_3 * t_3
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
    tb_1 = frame_51 * x(12) - frame_54 * x(13) - frame_57 * x(14) - frame_61 * x(15)
    tb_2 = frame_40 * x(12) + frame_42 * x(13) - frame_45 * x(14) + frame_46 * x(15)
    tb_3 = frame_41 * x(12) + frame_43 * x(13) + frame_44 * x(14) + frame_47 * x(15)
    tb_4 = frame_52 * x(12) - frame_55 * x(13) - frame_58 * x(14) - frame_62 * x(15)
    tb_5 = tb_2 + 1d-25 * sign(tb_1, tb_2)
    tb_6 = k(0) + tb_5 * tb_5 + tb_3 * tb_3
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
    g_1 = frame_51 * x(16) - frame_54 * x(17) - frame_57 * x(18) - frame_61 * x(19)
    g_2 = frame_40 * x(16) + frame_42 * x(17) - frame_45 * x(18) + frame_46 * x(19)
    g_3 = frame_41 * x(16) + frame_43 * x(17) + frame_44 * x(18) + frame_47 * x(19)
    g_4 = frame_52 * x(16) - frame_55 * x(17) - frame_58 * x(18) - frame_62 * x(19)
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
    t_14 = k(1) * t_13
    ! the polarisations of tb
    tb_14 = k(1) * tb_13
    ! the polarisations of g
    g_14 = frame_51 + frame_52
    g_15 = 1d0 / x(16)
    g_16 = -g_5 * (frame_40 + frame_40) - g_3 * (frame_41 + frame_41) + g_plus * (frame_51 - frame_52)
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
    ! top_glu_tb
    top_glu_tb_1 = tb_slope_x - g_slope_x
    top_glu_tb_2 = tb_slope_y - g_slope_y
    top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
        + tb_14 * tb_14)
    top_glu_tb_4 = 1d0 / (k(2) + top_glu_tb_3 * top_glu_tb_3)
    top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
    top_glu_tb_6 = top_glu_tb_4 * k(3)
    top_glu_tb_7 = -tb_plus - g_plus
    top_glu_tb_8 = -tb_minus - g_minus
    top_glu_tb_9 = -tb_5 - g_5
    top_glu_tb_10 = -tb_3 - g_3
    ! a
    a_1 = ep_plus * em_minus
    a_2 = 1d0 / a_1
    ! z
    z_1 = a_1 - k(4)
    z_2 = 1d0 / (k(5) + z_1 * z_1)
    z_3 = z_2 * z_1
    z_4 = z_2 * k(6)
    ! ew_top_glu_tb
    ew_top_glu_tb_1 = k(7) * a_2
    ew_top_glu_tb_2 = -ew_top_glu_tb_1 - k(8) * z_3
    ew_top_glu_tb_3 = k(8) * z_4
    ew_top_glu_tb_4 = -ew_top_glu_tb_1 - k(9) * z_3
    ew_top_glu_tb_5 = k(9) * z_4
    ew_top_glu_tb_6 = k(10) * z_3 - ew_top_glu_tb_1
    ew_top_glu_tb_7 = k(10) * z_4
    ew_top_glu_tb_8 = k(11) * z_3 - ew_top_glu_tb_1
    ew_top_glu_tb_9 = k(11) * z_4
    ! the rest of the amplitude, up to ew_tb
    to_ew_tb_1 = t_slope_x - g_slope_x
    to_ew_tb_2 = t_slope_y - g_slope_y
    to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 + t_14 * t_14)
    to_ew_tb_4 = 1d0 / (k(2) + to_ew_tb_3 * to_ew_tb_3)
    to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
    to_ew_tb_6 = to_ew_tb_4 * k(3)
    to_ew_tb_7 = -t_plus - g_plus
    to_ew_tb_8 = -t_minus - g_minus
    to_ew_tb_9 = -t_5 - g_5
    to_ew_tb_10 = -t_3 - g_3
    ! amplitude
    amplitude_1 = ew_top_glu_tb_6 * to_ew_tb_5 - ew_top_glu_tb_7 * to_ew_tb_6
    amplitude_2 = -ew_top_glu_tb_6 * to_ew_tb_6 - ew_top_glu_tb_7 * to_ew_tb_5
    amplitude_3 = ew_top_glu_tb_2 * to_ew_tb_5 + ew_top_glu_tb_3 * to_ew_tb_6
    amplitude_4 = ew_top_glu_tb_3 * to_ew_tb_5 - ew_top_glu_tb_2 * to_ew_tb_6
    amplitude_5 = top_glu_tb_5 * ew_top_glu_tb_2 + top_glu_tb_6 * ew_top_glu_tb_3
    amplitude_6 = top_glu_tb_5 * ew_top_glu_tb_3 - top_glu_tb_6 * ew_top_glu_tb_2
    amplitude_7 = top_glu_tb_5 * ew_top_glu_tb_6 - top_glu_tb_6 * ew_top_glu_tb_7
    amplitude_8 = -top_glu_tb_5 * ew_top_glu_tb_7 - top_glu_tb_6 * ew_top_glu_tb_6
    amplitude_9 = ew_top_glu_tb_8 * to_ew_tb_5 - ew_top_glu_tb_9 * to_ew_tb_6
    amplitude_10 = -ew_top_glu_tb_8 * to_ew_tb_6 - ew_top_glu_tb_9 * to_ew_tb_5
    amplitude_11 = ew_top_glu_tb_4 * to_ew_tb_5 + ew_top_glu_tb_5 * to_ew_tb_6
    amplitude_12 = ew_top_glu_tb_5 * to_ew_tb_5 - ew_top_glu_tb_4 * to_ew_tb_6
    amplitude_13 = top_glu_tb_5 * ew_top_glu_tb_8 - top_glu_tb_6 * ew_top_glu_tb_9
    amplitude_14 = -top_glu_tb_5 * ew_top_glu_tb_9 - top_glu_tb_6 * ew_top_glu_tb_8
    amplitude_15 = top_glu_tb_5 * ew_top_glu_tb_4 + top_glu_tb_6 * ew_top_glu_tb_5
    amplitude_16 = top_glu_tb_5 * ew_top_glu_tb_5 - top_glu_tb_6 * ew_top_glu_tb_4
    ! the sum over polarisations and colours
    sum_1 = a_1 * t_plus * tb_plus
    !$omp simd simdlen(4)
    do l = 1, 4
      block
        double precision :: tb_15, tb_16, tb_17, tb_18, g_27, g_28, g_29, g_30, glu_tb_1, glu_tb_2, &
            glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, glu_tb_7, glu_tb_8, top_glu_tb_11, top_glu_tb_12, &
            top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, top_glu_tb_16, top_glu_tb_17, top_glu_tb_18, &
            to_top_ew_tb_1, to_top_ew_tb_2, to_top_ew_tb_3, to_top_ew_tb_4, to_top_ew_tb_5, &
            to_top_ew_tb_6, to_top_ew_tb_7, to_ew_tb_11, to_ew_tb_12, to_ew_tb_13, to_ew_tb_14, &
            to_ew_tb_15, to_ew_tb_16, to_ew_tb_17, to_ew_tb_18, amplitude_17, amplitude_18, amplitude_19, &
            amplitude_20, amplitude_21, amplitude_22, amplitude_23, amplitude_24, amplitude_25, &
            amplitude_26, amplitude_27, amplitude_28, amplitude_29, amplitude_30, amplitude_31, &
            amplitude_32, amplitude_33, amplitude_34, amplitude_35, amplitude_36, amplitude_37
        double precision :: amplitude_38, amplitude_39, amplitude_40, amplitude_41, amplitude_42, &
            amplitude_43, amplitude_44, sum_2
        ! the polarisations of tb
        tb_15 = -k(l - 1 + 12) * tb_slope_x - k(l - 1 + 16) * tb_14
        tb_16 = k(l - 1 + 12) * tb_slope_y
        tb_17 = k(l - 1 + 16) * tb_slope_x - k(l - 1 + 12) * tb_14
        tb_18 = k(l - 1 + 16) * tb_slope_y
        ! the polarisations of g
        g_27 = k(l - 1 + 20) * g_21 + k(l - 1 + 24) * g_26
        g_28 = k(l - 1 + 20) * g_18 + k(l - 1 + 24) * g_23
        g_29 = k(l - 1 + 20) * g_19 + k(l - 1 + 24) * g_24
        g_30 = k(l - 1 + 20) * g_20 + k(l - 1 + 24) * g_25
        ! glu_tb
        glu_tb_1 = g_28 * k(l - 1 + 16) - g_29 * tb_17 - g_30 * tb_18
        glu_tb_2 = g_30 * tb_17 - g_29 * tb_18
        glu_tb_3 = g_27 * tb_17 - g_29 * k(l - 1 + 16)
        glu_tb_4 = g_27 * tb_18 - g_30 * k(l - 1 + 16)
        glu_tb_5 = g_27 * tb_15 + g_29 * k(l - 1 + 12)
        glu_tb_6 = g_27 * tb_16 - g_30 * k(l - 1 + 12)
        glu_tb_7 = g_29 * tb_15 - g_30 * tb_16 + g_28 * k(l - 1 + 12)
        glu_tb_8 = g_29 * tb_16 + g_30 * tb_15
        ! top_glu_tb
        top_glu_tb_11 = top_glu_tb_8 * glu_tb_5 - top_glu_tb_9 * glu_tb_7 - top_glu_tb_10 * glu_tb_8 &
            + k(1) * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_6 - top_glu_tb_9 * glu_tb_8 + top_glu_tb_10 * glu_tb_7 &
            + k(1) * glu_tb_2
        top_glu_tb_13 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_9 * glu_tb_5 + top_glu_tb_7 * glu_tb_7 &
            + k(1) * glu_tb_3
        top_glu_tb_14 = -top_glu_tb_9 * glu_tb_6 - top_glu_tb_10 * glu_tb_5 + top_glu_tb_7 * glu_tb_8 &
            + k(1) * glu_tb_4
        top_glu_tb_15 = top_glu_tb_7 * glu_tb_1 + top_glu_tb_9 * glu_tb_3 + top_glu_tb_10 * glu_tb_4 &
            + k(1) * glu_tb_5
        top_glu_tb_16 = top_glu_tb_7 * glu_tb_2 + top_glu_tb_9 * glu_tb_4 - top_glu_tb_10 * glu_tb_3 &
            + k(1) * glu_tb_6
        top_glu_tb_17 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_10 * glu_tb_2 + top_glu_tb_8 * glu_tb_3 &
            + k(1) * glu_tb_7
        top_glu_tb_18 = top_glu_tb_9 * glu_tb_2 + top_glu_tb_10 * glu_tb_1 + top_glu_tb_8 * glu_tb_4 &
            + k(1) * glu_tb_8
        ! the rest of the amplitude, up to top_ew_tb
        to_top_ew_tb_1 = g_29 * t_14
        to_top_ew_tb_2 = g_30 * t_14
        to_top_ew_tb_3 = g_27 * t_14
        to_top_ew_tb_4 = g_28 - g_29 * t_slope_x - g_30 * t_slope_y
        to_top_ew_tb_5 = g_29 * t_slope_y - g_30 * t_slope_x
        to_top_ew_tb_6 = g_27 * t_slope_x - g_29
        to_top_ew_tb_7 = g_30 - g_27 * t_slope_y
        ! the rest of the amplitude, up to ew_tb
        to_ew_tb_11 = k(1) * to_top_ew_tb_1 - to_ew_tb_8 * to_top_ew_tb_6 - to_ew_tb_9 * to_top_ew_tb_4 &
            - to_ew_tb_10 * to_top_ew_tb_5
        to_ew_tb_12 = k(1) * to_top_ew_tb_2 + to_ew_tb_8 * to_top_ew_tb_7 + to_ew_tb_9 * to_top_ew_tb_5 &
            - to_ew_tb_10 * to_top_ew_tb_4
        to_ew_tb_13 = to_ew_tb_9 * to_top_ew_tb_6 - k(1) * to_top_ew_tb_3 - to_ew_tb_10 * to_top_ew_tb_7 &
            + to_ew_tb_7 * to_top_ew_tb_4
        to_ew_tb_14 = -to_ew_tb_9 * to_top_ew_tb_7 - to_ew_tb_10 * to_top_ew_tb_6 &
            - to_ew_tb_7 * to_top_ew_tb_5
        to_ew_tb_15 = to_ew_tb_8 * to_top_ew_tb_3 - k(1) * to_top_ew_tb_4 - to_ew_tb_9 * to_top_ew_tb_1 &
            - to_ew_tb_10 * to_top_ew_tb_2
        to_ew_tb_16 = to_ew_tb_9 * to_top_ew_tb_2 - k(1) * to_top_ew_tb_5 - to_ew_tb_10 * to_top_ew_tb_1
        to_ew_tb_17 = -k(1) * to_top_ew_tb_6 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_7 * to_top_ew_tb_1
        to_ew_tb_18 = to_ew_tb_10 * to_top_ew_tb_3 - k(1) * to_top_ew_tb_7 - to_ew_tb_7 * to_top_ew_tb_2
        ! amplitude
        amplitude_17 = amplitude_1 * to_ew_tb_13 - amplitude_2 * to_ew_tb_14
        amplitude_18 = amplitude_1 * to_ew_tb_14 + amplitude_2 * to_ew_tb_13
        amplitude_19 = -amplitude_3 * to_ew_tb_15 - amplitude_4 * to_ew_tb_16
        amplitude_20 = amplitude_3 * to_ew_tb_16 - amplitude_4 * to_ew_tb_15
        amplitude_21 = amplitude_5 * top_glu_tb_15 - amplitude_6 * top_glu_tb_16
        amplitude_22 = amplitude_5 * top_glu_tb_16 + amplitude_6 * top_glu_tb_15
        amplitude_23 = amplitude_8 * top_glu_tb_12 - amplitude_7 * top_glu_tb_11 + amplitude_17 * tb_15 &
            - amplitude_18 * tb_16 + amplitude_19 * k(l - 1 + 16) + t_14 * amplitude_21
        amplitude_24 = -amplitude_7 * top_glu_tb_12 - amplitude_8 * top_glu_tb_11 + amplitude_17 * tb_16 &
            + amplitude_18 * tb_15 + amplitude_20 * k(l - 1 + 16) + t_14 * amplitude_22
        amplitude_25 = amplitude_1 * to_ew_tb_17 - amplitude_2 * to_ew_tb_18
        amplitude_26 = amplitude_1 * to_ew_tb_18 + amplitude_2 * to_ew_tb_17
        amplitude_27 = amplitude_3 * to_ew_tb_11 + amplitude_4 * to_ew_tb_12
        amplitude_28 = amplitude_4 * to_ew_tb_11 - amplitude_3 * to_ew_tb_12
        amplitude_29 = amplitude_25 * tb_15 - amplitude_26 * tb_16 + amplitude_27 * k(l - 1 + 16) &
            + t_slope_x * amplitude_21 + t_slope_y * amplitude_22
        amplitude_30 = amplitude_25 * tb_16 + amplitude_26 * tb_15 + amplitude_28 * k(l - 1 + 16) &
            + t_slope_x * amplitude_22 - t_slope_y * amplitude_21
        amplitude_31 = amplitude_9 * to_ew_tb_11 - amplitude_10 * to_ew_tb_12
        amplitude_32 = amplitude_9 * to_ew_tb_12 + amplitude_10 * to_ew_tb_11
        amplitude_33 = amplitude_11 * to_ew_tb_17 + amplitude_12 * to_ew_tb_18
        amplitude_34 = amplitude_12 * to_ew_tb_17 - amplitude_11 * to_ew_tb_18
        amplitude_35 = amplitude_13 * top_glu_tb_13 - amplitude_14 * top_glu_tb_14
        amplitude_36 = amplitude_13 * top_glu_tb_14 + amplitude_14 * top_glu_tb_13
        amplitude_37 = amplitude_31 * k(l - 1 + 12) + amplitude_33 * tb_17 - amplitude_34 * tb_18 &
            + t_slope_x * amplitude_35 - t_slope_y * amplitude_36
        amplitude_38 = amplitude_32 * k(l - 1 + 12) + amplitude_33 * tb_18 + amplitude_34 * tb_17 &
            + t_slope_x * amplitude_36 + t_slope_y * amplitude_35
        amplitude_39 = amplitude_9 * to_ew_tb_15 - amplitude_10 * to_ew_tb_16
        amplitude_40 = amplitude_9 * to_ew_tb_16 + amplitude_10 * to_ew_tb_15
        amplitude_41 = -amplitude_11 * to_ew_tb_13 - amplitude_12 * to_ew_tb_14
        amplitude_42 = amplitude_11 * to_ew_tb_14 - amplitude_12 * to_ew_tb_13
        amplitude_43 = amplitude_15 * top_glu_tb_17 - amplitude_16 * top_glu_tb_18 + amplitude_39 * k(l &
            - 1 + 12) + amplitude_41 * tb_17 - amplitude_42 * tb_18 - t_14 * amplitude_35
        amplitude_44 = amplitude_15 * top_glu_tb_18 + amplitude_16 * top_glu_tb_17 + amplitude_40 * k(l &
            - 1 + 12) + amplitude_41 * tb_18 + amplitude_42 * tb_17 - t_14 * amplitude_36
        ! the sum over polarisations and colours
        sum_2 = k(28) * (amplitude_23 * amplitude_23 + amplitude_24 * amplitude_24 &
            + amplitude_29 * amplitude_29 + amplitude_30 * amplitude_30 + amplitude_37 * amplitude_37 &
            + amplitude_38 * amplitude_38 + amplitude_43 * amplitude_43 &
            + amplitude_44 * amplitude_44) * sum_1
        t(l, 0) = t(l, 0) + sum_2
      end block
    end do
    y(:1 - 1) = sum(t, dim=1)
  end subroutine ee_ttg_me2_one

  pure recursive subroutine ee_ttg_me2_batch_setup(x, y)
    double precision, intent(in) :: x(0:*)
    double precision, intent(inout) :: y(0:*)
    double precision :: c_1, par_mw, par_sw2, par_e, par_gz, par_gs, c_2, c_3, c_4, c_5, c_6, c_7, &
        c_8, c_9, c_10, c_11, c_12, c_13, c_14, c_15, c_16, c_17
    ! the couplings
    c_1 = x(3) * x(3)
    par_mw = sqrt(c_1 / 2d0 + sqrt(c_1 * c_1 / 4d0 - 3.141592653589793d0 * c_1 / (x(0) * &
        1.4142135623730951d0 * x(1))))
    par_sw2 = 1d0 - par_mw * par_mw / c_1
    par_e = sqrt(12.566370614359172d0 / x(0))
    par_gz = par_e / sqrt(par_sw2 * (1d0 - par_sw2))
    par_gs = sqrt(12.566370614359172d0 * x(2))
    c_2 = x(5) * x(5)
    y(0) = c_2
    c_3 = x(5) * x(6)
    c_4 = c_3 * c_3
    c_5 = par_gz * (par_sw2 - 0.5d0)
    c_6 = par_gz * par_sw2
    c_7 = x(3) * x(4)
    c_8 = c_7 * c_7
    c_9 = 0.6666666666666666d0 * c_6
    c_10 = 0.6666666666666666d0 * par_e * par_e
    c_11 = c_6 * c_9
    c_12 = c_5 * c_9
    c_13 = par_gz * (0.5d0 - 0.6666666666666666d0 * par_sw2)
    c_14 = c_6 * c_13
    c_15 = c_5 * c_13
    c_16 = 2d0 * par_gs
    c_17 = c_16 * c_16
    y(1) = x(5)
    y(2) = c_4
    y(3) = c_3
    y(4) = c_1
    y(5) = c_8
    y(6) = c_7
    y(7) = c_10
    y(8) = c_11
    y(9) = c_12
    y(10) = c_14
    y(11) = c_15
    y(12) = c_17
  end subroutine ee_ttg_me2_batch_setup

  pure recursive subroutine ee_ttg_me2_batch_lanes(k, x, y)
    double precision, intent(in) :: k(0:*)
    double precision, intent(in) :: x(8, 0:*)
    double precision, intent(inout) :: y(8, 0:*)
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
            frame_52, frame_53, frame_54, frame_55, frame_56, frame_57, frame_58
        double precision :: frame_59, frame_60, frame_61, frame_62, t_1, t_2, t_3, t_4, t_5, t_6, t_7, &
            t_8, t_9, t_10, t_11, t_12, t_plus, t_minus, t_13, t_slope_x, t_slope_y, tb_1, tb_2, tb_3, &
            tb_4, tb_5, tb_6, tb_7, tb_8, tb_9, tb_10, tb_11, tb_12, tb_plus, tb_minus, tb_13, tb_slope_x, &
            tb_slope_y, g_1, g_2, g_3, g_4, g_5, g_6, g_7, g_8, g_9, g_10, g_11, g_12, g_plus, g_minus, &
            g_13, g_slope_x, g_slope_y, t_14, tb_14, g_14, g_15, g_16
        double precision :: g_17, g_18, g_19, g_20, g_21, g_22, g_23, g_24, g_25, g_26, glu_tb_1, &
            glu_tb_2, glu_tb_3, glu_tb_4, glu_tb_5, glu_tb_6, glu_tb_7, glu_tb_8, glu_tb_9, glu_tb_10, &
            glu_tb_11, glu_tb_12, glu_tb_13, glu_tb_14, top_glu_tb_1, top_glu_tb_2, top_glu_tb_3, &
            top_glu_tb_4, top_glu_tb_5, top_glu_tb_6, top_glu_tb_7, top_glu_tb_8, top_glu_tb_9, &
            top_glu_tb_10, top_glu_tb_11, top_glu_tb_12, top_glu_tb_13, top_glu_tb_14, top_glu_tb_15, &
            top_glu_tb_16, top_glu_tb_17, top_glu_tb_18, top_glu_tb_19, top_glu_tb_20, top_glu_tb_21, &
            top_glu_tb_22, top_glu_tb_23, top_glu_tb_24, top_glu_tb_25, top_glu_tb_26, a_1, a_2, z_1, z_2, &
            z_3, z_4, ew_top_glu_tb_1, ew_top_glu_tb_2, ew_top_glu_tb_3, ew_top_glu_tb_4
        double precision :: ew_top_glu_tb_5, ew_top_glu_tb_6, ew_top_glu_tb_7, ew_top_glu_tb_8, &
            ew_top_glu_tb_9, to_top_ew_tb_1, to_top_ew_tb_2, to_top_ew_tb_3, to_top_ew_tb_4, &
            to_top_ew_tb_5, to_top_ew_tb_6, to_top_ew_tb_7, to_top_ew_tb_8, to_top_ew_tb_9, &
            to_top_ew_tb_10, to_top_ew_tb_11, to_top_ew_tb_12, to_top_ew_tb_13, to_top_ew_tb_14, &
            to_ew_tb_1, to_ew_tb_2, to_ew_tb_3, to_ew_tb_4, to_ew_tb_5, to_ew_tb_6, to_ew_tb_7, &
            to_ew_tb_8, to_ew_tb_9, to_ew_tb_10, to_ew_tb_11, to_ew_tb_12, to_ew_tb_13, to_ew_tb_14, &
            to_ew_tb_15, to_ew_tb_16, to_ew_tb_17, to_ew_tb_18, to_ew_tb_19, to_ew_tb_20, to_ew_tb_21, &
            to_ew_tb_22, to_ew_tb_23, to_ew_tb_24, to_ew_tb_25, to_ew_tb_26, amplitude_1, amplitude_2, &
            amplitude_3, amplitude_4, amplitude_5, amplitude_6, amplitude_7, amplitude_8, amplitude_9, &
            amplitude_10, amplitude_11, amplitude_12, amplitude_13, amplitude_14, amplitude_15
        double precision :: amplitude_16, amplitude_17, amplitude_18, amplitude_19, amplitude_20, &
            amplitude_21, amplitude_22, amplitude_23, amplitude_24, amplitude_25, amplitude_26, &
            amplitude_27, amplitude_28, amplitude_29, amplitude_30, amplitude_31, amplitude_32, &
            amplitude_33, amplitude_34, amplitude_35, amplitude_36, amplitude_37, amplitude_38, &
            amplitude_39, amplitude_40, amplitude_41, amplitude_42, amplitude_43, amplitude_44, &
            amplitude_45, amplitude_46, amplitude_47, amplitude_48, amplitude_49, amplitude_50, &
            amplitude_51, amplitude_52, amplitude_53, amplitude_54, amplitude_55, amplitude_56, &
            amplitude_57, amplitude_58, amplitude_59, amplitude_60, amplitude_61, amplitude_62, &
            amplitude_63, amplitude_64, sum_1, sum_2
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
        frame_49 = frame_48 * x(l, 4)
        frame_50 = frame_1 * x(l, 0)
        frame_51 = frame_49 + frame_50
        frame_52 = frame_49 - frame_50
        frame_53 = frame_48 * x(l, 5)
        frame_54 = frame_53 + frame_2
        frame_55 = frame_53 - frame_2
        frame_56 = frame_48 * x(l, 6)
        frame_57 = frame_56 + frame_3
        frame_58 = frame_56 - frame_3
        frame_59 = frame_48 * x(l, 7)
        frame_60 = frame_1 * x(l, 3)
        frame_61 = frame_59 + frame_60
        frame_62 = frame_59 - frame_60
        ! the momentum of t
        t_1 = frame_51 * x(l, 8) - frame_54 * x(l, 9) - frame_57 * x(l, 10) - frame_61 * x(l, 11)
        t_2 = frame_40 * x(l, 8) + frame_42 * x(l, 9) - frame_45 * x(l, 10) + frame_46 * x(l, 11)
        t_3 = frame_41 * x(l, 8) + frame_43 * x(l, 9) + frame_44 * x(l, 10) + frame_47 * x(l, 11)
        t_4 = frame_52 * x(l, 8) - frame_55 * x(l, 9) - frame_58 * x(l, 10) - frame_62 * x(l, 11)
        t_5 = t_2 + 1d-25 * sign(t_1, t_2)
        t_6 = k(0) + t_5 * t_5 + t_3 * t_3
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
        tb_1 = frame_51 * x(l, 12) - frame_54 * x(l, 13) - frame_57 * x(l, 14) - frame_61 * x(l, 15)
        tb_2 = frame_40 * x(l, 12) + frame_42 * x(l, 13) - frame_45 * x(l, 14) + frame_46 * x(l, 15)
        tb_3 = frame_41 * x(l, 12) + frame_43 * x(l, 13) + frame_44 * x(l, 14) + frame_47 * x(l, 15)
        tb_4 = frame_52 * x(l, 12) - frame_55 * x(l, 13) - frame_58 * x(l, 14) - frame_62 * x(l, 15)
        tb_5 = tb_2 + 1d-25 * sign(tb_1, tb_2)
        tb_6 = k(0) + tb_5 * tb_5 + tb_3 * tb_3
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
        g_1 = frame_51 * x(l, 16) - frame_54 * x(l, 17) - frame_57 * x(l, 18) - frame_61 * x(l, 19)
        g_2 = frame_40 * x(l, 16) + frame_42 * x(l, 17) - frame_45 * x(l, 18) + frame_46 * x(l, 19)
        g_3 = frame_41 * x(l, 16) + frame_43 * x(l, 17) + frame_44 * x(l, 18) + frame_47 * x(l, 19)
        g_4 = frame_52 * x(l, 16) - frame_55 * x(l, 17) - frame_58 * x(l, 18) - frame_62 * x(l, 19)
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
        t_14 = k(1) * t_13
        ! the polarisations of tb
        tb_14 = k(1) * tb_13
        ! the polarisations of g
        g_14 = frame_51 + frame_52
        g_15 = 1d0 / x(l, 16)
        g_16 = -g_5 * (frame_40 + frame_40) - g_3 * (frame_41 + frame_41) + g_plus * (frame_51 - frame_52)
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
        ! glu_tb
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
        ! top_glu_tb
        top_glu_tb_1 = tb_slope_x - g_slope_x
        top_glu_tb_2 = tb_slope_y - g_slope_y
        top_glu_tb_3 = tb_plus * g_plus * (top_glu_tb_2 * top_glu_tb_2 + top_glu_tb_1 * top_glu_tb_1 &
            + tb_14 * tb_14)
        top_glu_tb_4 = 1d0 / (k(2) + top_glu_tb_3 * top_glu_tb_3)
        top_glu_tb_5 = top_glu_tb_4 * top_glu_tb_3
        top_glu_tb_6 = top_glu_tb_4 * k(3)
        top_glu_tb_7 = -tb_plus - g_plus
        top_glu_tb_8 = -tb_minus - g_minus
        top_glu_tb_9 = -tb_5 - g_5
        top_glu_tb_10 = -tb_3 - g_3
        top_glu_tb_11 = -top_glu_tb_8 * glu_tb_9 - top_glu_tb_9 * glu_tb_7 + top_glu_tb_10 * glu_tb_8 &
            + k(1) * glu_tb_1
        top_glu_tb_12 = top_glu_tb_8 * glu_tb_10 + top_glu_tb_9 * glu_tb_8 + top_glu_tb_10 * glu_tb_7 &
            - k(1) * glu_tb_2
        top_glu_tb_13 = top_glu_tb_9 * glu_tb_9 + top_glu_tb_10 * glu_tb_10 + top_glu_tb_7 * glu_tb_7 &
            - k(1) * glu_tb_3
        top_glu_tb_14 = top_glu_tb_10 * glu_tb_9 - top_glu_tb_9 * glu_tb_10 - top_glu_tb_7 * glu_tb_8
        top_glu_tb_15 = -top_glu_tb_8 * glu_tb_13 - top_glu_tb_9 * glu_tb_11 + top_glu_tb_10 * glu_tb_12 &
            + k(1) * glu_tb_4
        top_glu_tb_16 = top_glu_tb_8 * glu_tb_14 + top_glu_tb_9 * glu_tb_12 + top_glu_tb_10 * glu_tb_11 &
            - k(1) * glu_tb_5
        top_glu_tb_17 = top_glu_tb_9 * glu_tb_13 + top_glu_tb_10 * glu_tb_14 + top_glu_tb_7 * glu_tb_11 &
            - k(1) * glu_tb_6
        top_glu_tb_18 = top_glu_tb_10 * glu_tb_13 - top_glu_tb_9 * glu_tb_14 - top_glu_tb_7 * glu_tb_12
        top_glu_tb_19 = top_glu_tb_9 * glu_tb_1 - top_glu_tb_8 * glu_tb_3 + top_glu_tb_10 * glu_tb_2 &
            + k(1) * glu_tb_7
        top_glu_tb_20 = top_glu_tb_9 * glu_tb_2 - top_glu_tb_10 * glu_tb_1 + k(1) * glu_tb_8
        top_glu_tb_21 = top_glu_tb_9 * glu_tb_3 - top_glu_tb_7 * glu_tb_1 + k(1) * glu_tb_9
        top_glu_tb_22 = top_glu_tb_10 * glu_tb_3 - top_glu_tb_7 * glu_tb_2 + k(1) * glu_tb_10
        top_glu_tb_23 = top_glu_tb_9 * glu_tb_4 - top_glu_tb_8 * glu_tb_6 + top_glu_tb_10 * glu_tb_5 &
            + k(1) * glu_tb_11
        top_glu_tb_24 = top_glu_tb_9 * glu_tb_5 - top_glu_tb_10 * glu_tb_4 + k(1) * glu_tb_12
        top_glu_tb_25 = top_glu_tb_9 * glu_tb_6 - top_glu_tb_7 * glu_tb_4 + k(1) * glu_tb_13
        top_glu_tb_26 = top_glu_tb_10 * glu_tb_6 - top_glu_tb_7 * glu_tb_5 + k(1) * glu_tb_14
        ! a
        a_1 = ep_plus * em_minus
        a_2 = 1d0 / a_1
        ! z
        z_1 = a_1 - k(4)
        z_2 = 1d0 / (k(5) + z_1 * z_1)
        z_3 = z_2 * z_1
        z_4 = z_2 * k(6)
        ! ew_top_glu_tb
        ew_top_glu_tb_1 = k(7) * a_2
        ew_top_glu_tb_2 = -ew_top_glu_tb_1 - k(8) * z_3
        ew_top_glu_tb_3 = k(8) * z_4
        ew_top_glu_tb_4 = -ew_top_glu_tb_1 - k(9) * z_3
        ew_top_glu_tb_5 = k(9) * z_4
        ew_top_glu_tb_6 = k(10) * z_3 - ew_top_glu_tb_1
        ew_top_glu_tb_7 = k(10) * z_4
        ew_top_glu_tb_8 = k(11) * z_3 - ew_top_glu_tb_1
        ew_top_glu_tb_9 = k(11) * z_4
        ! the rest of the amplitude, up to top_ew_tb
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
        ! the rest of the amplitude, up to ew_tb
        to_ew_tb_1 = t_slope_x - g_slope_x
        to_ew_tb_2 = t_slope_y - g_slope_y
        to_ew_tb_3 = t_plus * g_plus * (to_ew_tb_2 * to_ew_tb_2 + to_ew_tb_1 * to_ew_tb_1 + t_14 * t_14)
        to_ew_tb_4 = 1d0 / (k(2) + to_ew_tb_3 * to_ew_tb_3)
        to_ew_tb_5 = to_ew_tb_4 * to_ew_tb_3
        to_ew_tb_6 = to_ew_tb_4 * k(3)
        to_ew_tb_7 = -t_plus - g_plus
        to_ew_tb_8 = -t_minus - g_minus
        to_ew_tb_9 = -t_5 - g_5
        to_ew_tb_10 = -t_3 - g_3
        to_ew_tb_11 = k(1) * to_top_ew_tb_1 - to_ew_tb_8 * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_7 &
            - to_ew_tb_10 * to_top_ew_tb_8
        to_ew_tb_12 = k(1) * to_top_ew_tb_2 + to_ew_tb_8 * to_top_ew_tb_10 + to_ew_tb_9 * to_top_ew_tb_8 &
            - to_ew_tb_10 * to_top_ew_tb_7
        to_ew_tb_13 = to_ew_tb_9 * to_top_ew_tb_9 - k(1) * to_top_ew_tb_3 - to_ew_tb_10 * to_top_ew_tb_10 &
            + to_ew_tb_7 * to_top_ew_tb_7
        to_ew_tb_14 = -to_ew_tb_9 * to_top_ew_tb_10 - to_ew_tb_10 * to_top_ew_tb_9 &
            - to_ew_tb_7 * to_top_ew_tb_8
        to_ew_tb_15 = k(1) * to_top_ew_tb_4 - to_ew_tb_8 * to_top_ew_tb_13 - to_ew_tb_9 * to_top_ew_tb_11 &
            - to_ew_tb_10 * to_top_ew_tb_12
        to_ew_tb_16 = k(1) * to_top_ew_tb_5 + to_ew_tb_8 * to_top_ew_tb_14 + to_ew_tb_9 * to_top_ew_tb_12 &
            - to_ew_tb_10 * to_top_ew_tb_11
        to_ew_tb_17 = to_ew_tb_9 * to_top_ew_tb_13 - k(1) * to_top_ew_tb_6 - to_ew_tb_10 * to_top_ew_tb_14 &
            + to_ew_tb_7 * to_top_ew_tb_11
        to_ew_tb_18 = -to_ew_tb_9 * to_top_ew_tb_14 - to_ew_tb_10 * to_top_ew_tb_13 &
            - to_ew_tb_7 * to_top_ew_tb_12
        to_ew_tb_19 = to_ew_tb_8 * to_top_ew_tb_3 - k(1) * to_top_ew_tb_7 - to_ew_tb_9 * to_top_ew_tb_1 &
            - to_ew_tb_10 * to_top_ew_tb_2
        to_ew_tb_20 = to_ew_tb_9 * to_top_ew_tb_2 - k(1) * to_top_ew_tb_8 - to_ew_tb_10 * to_top_ew_tb_1
        to_ew_tb_21 = -k(1) * to_top_ew_tb_9 - to_ew_tb_9 * to_top_ew_tb_3 + to_ew_tb_7 * to_top_ew_tb_1
        to_ew_tb_22 = to_ew_tb_10 * to_top_ew_tb_3 - k(1) * to_top_ew_tb_10 - to_ew_tb_7 * to_top_ew_tb_2
        to_ew_tb_23 = to_ew_tb_8 * to_top_ew_tb_6 - k(1) * to_top_ew_tb_11 - to_ew_tb_9 * to_top_ew_tb_4 &
            - to_ew_tb_10 * to_top_ew_tb_5
        to_ew_tb_24 = to_ew_tb_9 * to_top_ew_tb_5 - k(1) * to_top_ew_tb_12 - to_ew_tb_10 * to_top_ew_tb_4
        to_ew_tb_25 = -k(1) * to_top_ew_tb_13 - to_ew_tb_9 * to_top_ew_tb_6 + to_ew_tb_7 * to_top_ew_tb_4
        to_ew_tb_26 = to_ew_tb_10 * to_top_ew_tb_6 - k(1) * to_top_ew_tb_14 - to_ew_tb_7 * to_top_ew_tb_5
        ! amplitude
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
        amplitude_19 = to_ew_tb_14 * amplitude_16 - to_ew_tb_13 * amplitude_15 &
            - to_ew_tb_19 * amplitude_17 - to_ew_tb_20 * amplitude_18 + amplitude_7 * top_glu_tb_13 &
            + amplitude_8 * top_glu_tb_14 - amplitude_9 * top_glu_tb_19 + amplitude_10 * top_glu_tb_20
        amplitude_20 = -to_ew_tb_13 * amplitude_16 - to_ew_tb_14 * amplitude_15 &
            - to_ew_tb_19 * amplitude_18 + to_ew_tb_20 * amplitude_17 - amplitude_7 * top_glu_tb_14 &
            + amplitude_8 * top_glu_tb_13 - amplitude_9 * top_glu_tb_20 - amplitude_10 * top_glu_tb_19
        amplitude_21 = to_ew_tb_18 * amplitude_16 - to_ew_tb_17 * amplitude_15 &
            - to_ew_tb_23 * amplitude_17 - to_ew_tb_24 * amplitude_18 + amplitude_7 * top_glu_tb_17 &
            + amplitude_8 * top_glu_tb_18 - amplitude_9 * top_glu_tb_23 + amplitude_10 * top_glu_tb_24
        amplitude_22 = -to_ew_tb_17 * amplitude_16 - to_ew_tb_18 * amplitude_15 &
            - to_ew_tb_23 * amplitude_18 + to_ew_tb_24 * amplitude_17 - amplitude_7 * top_glu_tb_18 &
            + amplitude_8 * top_glu_tb_17 - amplitude_9 * top_glu_tb_24 - amplitude_10 * top_glu_tb_23
        amplitude_23 = -amplitude_5 * t_slope_x - amplitude_6 * t_slope_y
        amplitude_24 = amplitude_5 * t_slope_y - amplitude_6 * t_slope_x
        amplitude_25 = to_ew_tb_21 * amplitude_3 - to_ew_tb_22 * amplitude_4 &
            + amplitude_23 * top_glu_tb_21 + amplitude_24 * top_glu_tb_22
        amplitude_26 = to_ew_tb_21 * amplitude_4 + to_ew_tb_22 * amplitude_3 &
            - amplitude_23 * top_glu_tb_22 + amplitude_24 * top_glu_tb_21
        amplitude_27 = to_ew_tb_25 * amplitude_3 - to_ew_tb_26 * amplitude_4 &
            + amplitude_23 * top_glu_tb_25 + amplitude_24 * top_glu_tb_26
        amplitude_28 = to_ew_tb_25 * amplitude_4 + to_ew_tb_26 * amplitude_3 &
            - amplitude_23 * top_glu_tb_26 + amplitude_24 * top_glu_tb_25
        amplitude_29 = to_ew_tb_22 * amplitude_16 - to_ew_tb_21 * amplitude_15 &
            + to_ew_tb_11 * amplitude_17 + to_ew_tb_12 * amplitude_18 - amplitude_23 * top_glu_tb_13 &
            - amplitude_24 * top_glu_tb_14
        amplitude_30 = -to_ew_tb_21 * amplitude_16 - to_ew_tb_22 * amplitude_15 &
            + to_ew_tb_11 * amplitude_18 - to_ew_tb_12 * amplitude_17 + amplitude_23 * top_glu_tb_14 &
            - amplitude_24 * top_glu_tb_13
        amplitude_31 = to_ew_tb_26 * amplitude_16 - to_ew_tb_25 * amplitude_15 &
            + to_ew_tb_15 * amplitude_17 + to_ew_tb_16 * amplitude_18 - amplitude_23 * top_glu_tb_17 &
            - amplitude_24 * top_glu_tb_18
        amplitude_32 = -to_ew_tb_25 * amplitude_16 - to_ew_tb_26 * amplitude_15 &
            + to_ew_tb_15 * amplitude_18 - to_ew_tb_16 * amplitude_17 + amplitude_23 * top_glu_tb_18 &
            - amplitude_24 * top_glu_tb_17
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
        amplitude_43 = to_ew_tb_11 * amplitude_33 - to_ew_tb_12 * amplitude_34 &
            - to_ew_tb_21 * amplitude_37 - to_ew_tb_22 * amplitude_38 - amplitude_41 * top_glu_tb_13 &
            + amplitude_42 * top_glu_tb_14
        amplitude_44 = to_ew_tb_11 * amplitude_34 + to_ew_tb_12 * amplitude_33 &
            - to_ew_tb_21 * amplitude_38 + to_ew_tb_22 * amplitude_37 - amplitude_41 * top_glu_tb_14 &
            - amplitude_42 * top_glu_tb_13
        amplitude_45 = to_ew_tb_15 * amplitude_33 - to_ew_tb_16 * amplitude_34 &
            - to_ew_tb_25 * amplitude_37 - to_ew_tb_26 * amplitude_38 - amplitude_41 * top_glu_tb_17 &
            + amplitude_42 * top_glu_tb_18
        amplitude_46 = to_ew_tb_15 * amplitude_34 + to_ew_tb_16 * amplitude_33 &
            - to_ew_tb_25 * amplitude_38 + to_ew_tb_26 * amplitude_37 - amplitude_41 * top_glu_tb_18 &
            - amplitude_42 * top_glu_tb_17
        amplitude_47 = amplitude_36 * tb_slope_y - amplitude_35 * tb_slope_x
        amplitude_48 = -amplitude_35 * tb_slope_y - amplitude_36 * tb_slope_x
        amplitude_49 = -to_ew_tb_21 * amplitude_47 - to_ew_tb_22 * amplitude_48 &
            - amplitude_41 * top_glu_tb_21 + amplitude_42 * top_glu_tb_22
        amplitude_50 = to_ew_tb_22 * amplitude_47 - to_ew_tb_21 * amplitude_48 &
            - amplitude_41 * top_glu_tb_22 - amplitude_42 * top_glu_tb_21
        amplitude_51 = -to_ew_tb_25 * amplitude_47 - to_ew_tb_26 * amplitude_48 &
            - amplitude_41 * top_glu_tb_25 + amplitude_42 * top_glu_tb_26
        amplitude_52 = to_ew_tb_26 * amplitude_47 - to_ew_tb_25 * amplitude_48 &
            - amplitude_41 * top_glu_tb_26 - amplitude_42 * top_glu_tb_25
        amplitude_53 = top_glu_tb_5 * ew_top_glu_tb_4 + top_glu_tb_6 * ew_top_glu_tb_5
        amplitude_54 = top_glu_tb_5 * ew_top_glu_tb_5 - top_glu_tb_6 * ew_top_glu_tb_4
        amplitude_55 = amplitude_39 * t_14
        amplitude_56 = amplitude_40 * t_14
        amplitude_57 = to_ew_tb_19 * amplitude_33 - to_ew_tb_20 * amplitude_34 &
            + to_ew_tb_13 * amplitude_37 + to_ew_tb_14 * amplitude_38 + amplitude_53 * top_glu_tb_19 &
            + amplitude_54 * top_glu_tb_20 - amplitude_55 * top_glu_tb_13 + amplitude_56 * top_glu_tb_14
        amplitude_58 = to_ew_tb_19 * amplitude_34 + to_ew_tb_20 * amplitude_33 &
            + to_ew_tb_13 * amplitude_38 - to_ew_tb_14 * amplitude_37 - amplitude_53 * top_glu_tb_20 &
            + amplitude_54 * top_glu_tb_19 - amplitude_55 * top_glu_tb_14 - amplitude_56 * top_glu_tb_13
        amplitude_59 = to_ew_tb_23 * amplitude_33 - to_ew_tb_24 * amplitude_34 &
            + to_ew_tb_17 * amplitude_37 + to_ew_tb_18 * amplitude_38 + amplitude_53 * top_glu_tb_23 &
            + amplitude_54 * top_glu_tb_24 - amplitude_55 * top_glu_tb_17 + amplitude_56 * top_glu_tb_18
        amplitude_60 = to_ew_tb_23 * amplitude_34 + to_ew_tb_24 * amplitude_33 &
            + to_ew_tb_17 * amplitude_38 - to_ew_tb_18 * amplitude_37 - amplitude_53 * top_glu_tb_24 &
            + amplitude_54 * top_glu_tb_23 - amplitude_55 * top_glu_tb_18 - amplitude_56 * top_glu_tb_17
        amplitude_61 = to_ew_tb_13 * amplitude_47 + to_ew_tb_14 * amplitude_48 &
            - amplitude_53 * top_glu_tb_11 - amplitude_54 * top_glu_tb_12 - amplitude_55 * top_glu_tb_21 &
            + amplitude_56 * top_glu_tb_22
        amplitude_62 = to_ew_tb_13 * amplitude_48 - to_ew_tb_14 * amplitude_47 &
            + amplitude_53 * top_glu_tb_12 - amplitude_54 * top_glu_tb_11 - amplitude_55 * top_glu_tb_22 &
            - amplitude_56 * top_glu_tb_21
        amplitude_63 = to_ew_tb_17 * amplitude_47 + to_ew_tb_18 * amplitude_48 &
            - amplitude_53 * top_glu_tb_15 - amplitude_54 * top_glu_tb_16 - amplitude_55 * top_glu_tb_25 &
            + amplitude_56 * top_glu_tb_26
        amplitude_64 = to_ew_tb_17 * amplitude_48 - to_ew_tb_18 * amplitude_47 &
            + amplitude_53 * top_glu_tb_16 - amplitude_54 * top_glu_tb_15 - amplitude_55 * top_glu_tb_26 &
            - amplitude_56 * top_glu_tb_25
        ! the sum over polarisations and colours
        sum_1 = amplitude_11 * amplitude_11 + amplitude_12 * amplitude_12 + amplitude_13 * amplitude_13 &
            + amplitude_14 * amplitude_14 + amplitude_19 * amplitude_19 + amplitude_20 * amplitude_20 &
            + amplitude_21 * amplitude_21 + amplitude_22 * amplitude_22 + amplitude_25 * amplitude_25 &
            + amplitude_26 * amplitude_26 + amplitude_27 * amplitude_27 + amplitude_28 * amplitude_28 &
            + amplitude_29 * amplitude_29 + amplitude_30 * amplitude_30 + amplitude_31 * amplitude_31 &
            + amplitude_32 * amplitude_32 + amplitude_43 * amplitude_43
        sum_2 = a_1 * t_plus * tb_plus * (k(12) * (sum_1 + amplitude_44 * amplitude_44 &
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
