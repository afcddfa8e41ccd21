/* Written by taugen from ee_mumu.tau */
/* taugen emit ee_mumu.tau --lang c */
/* legs: in ep, in em, out mup, out mum */
/* |M|^2 at the fixed point: 2.612074839e-02 */
/* me2: 35 additions, 63 multiplications, 4 divisions, 0 square roots */
#include "ee_mumu.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A batch runs LANES points at once, on the generic vectors of GCC and Clang. A single point may
   run two, four or eight of its polarisations at once. */
#if defined __AVX512F__
#define LANES 8
#elif defined __AVX__
#define LANES 4
#else
#define LANES 2
#endif
typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t lane_bits __attribute__((vector_size(8 * LANES)));
/* No type is wider than the processor's vectors: where those are short, they take several turns. */
typedef double duo __attribute__((vector_size(16)));
typedef double quad __attribute__((vector_size(LANES > 2 ? 32 : 16)));
#define ALL_LANES(type, count) for (size_t lane = 0; lane < (count); lane += sizeof(type) / 8)
#define ON_LANES(type, a) __extension__({ type a_; memcpy(&a_, a, sizeof a_); a_; })
/* A load that the compiler may not repeat, so that it keeps the value in a register. */
#define ONCE(a) (*(const volatile __typeof__(a) *)&(a))
#define SUM_2(a, l) ((a)[(l) % LANES] + (a)[(l) % LANES + 1])
#define SUM_4(a, l) (LANES > 2 ? SUM_2(a, l) + SUM_2(a, (l) + 2) : SUM_2(a, l))
#define SUM_8(a, l) (LANES > 4 ? SUM_4(a, l) + SUM_4(a, (l) + 4) : SUM_4(a, l))
#define SPREAD(a) ((a) - (lanes){0})
#define ABS(a) ((lanes)((lane_bits)SPREAD(a) & INT64_MAX))
#define COPYSIGN(a, b) ((lanes)((lane_bits)ABS(a) | ((lane_bits)SPREAD(b) & INT64_MIN)))
#define BY_LANE(a, b, value) __extension__({ lanes a_ = SPREAD(a), b_ = SPREAD(b); \
    for (int l = 0; l < LANES; l++) { b_[l] = value; } b_; })
#define EACH(f, a) BY_LANE(a, a, f(a_[l]))
#define POW(a, b) BY_LANE(a, b, pow(a_[l], b_[l]))
#define ANY_LANE(a) __extension__({ int64_t a_ = 0; \
    for (int l = 0; l < LANES; l++) { a_ |= ((lane_bits)(a))[l]; } a_; })
#define ALONE __attribute__((noinline))

static void ee_mumu_me2_setup(const double *x, double *y) {
    /* the parameters */
    const double mz = x[0];
    const double alpha_inv = x[1];
    const double gf = x[2];
    const double wz = x[3];
    /* the couplings */
    const double e = sqrt(12.566370614359172 / alpha_inv);
    const double mz_sq = mz * mz;
    y[0] = mz_sq;
    const double mw = sqrt(sqrt(mz_sq * mz_sq / 4.0 - 3.141592653589793 * mz_sq / (alpha_inv * gf * 1.4142135623730951))
        + mz_sq / 2.0);
    const double sw2 = 1.0 - mw * mw / mz_sq;
    const double gz = e / sqrt(sw2 * (1.0 - sw2));
    const double gz_sw2_1 = gz * (sw2 - 0.5);
    const double sw2_gz = sw2 * gz;
    const double mz_wz = mz * wz;
    const double mz_wz_sq = mz_wz * mz_wz;
    y[1] = mz_wz_sq;
    const double e_sq = e * e;
    const double sw2_gz_sq = sw2_gz * sw2_gz;
    const double gz_sw2_2 = gz_sw2_1 * sw2_gz;
    const double gz_sw2_3 = gz_sw2_1 * gz_sw2_1;
    y[2] = mz_wz;
    y[3] = e_sq;
    y[4] = sw2_gz_sq;
    y[5] = gz_sw2_2;
    y[6] = gz_sw2_3;
}

ALONE static void ee_mumu_me2_one(const double *restrict k, const double *restrict x, double
    *restrict y) {
    double u[11];
    {
        /* which way the first beam points */
        const double ep_pz = x[3];
        const double direction = copysign(1.0, ep_pz);
        /* zero if the beams meet head on along z */
        const double em_pz = x[7];
        const double guard_1 = direction + copysign(1.0, em_pz);
        const double ep_px = x[1];
        const double ep_py = x[2];
        const double em_px = x[5];
        const double em_py = x[6];
        const double deviation = fabs(guard_1) + fabs(ep_px) + fabs(ep_py) + fabs(em_px) + fabs(em_py);
        u[10] = deviation;
    }
    if (u[10] <= 0) {
        /* which way the first beam points */
        const double ep_pz = x[3];
        const double direction = copysign(1.0, ep_pz);
        /* the frame, for beams on the z axis */
        const double ep_e = x[0];
        const double axis_1 = ep_e + fabs(ep_pz);
        u[0] = axis_1;
        const double em_e = x[4];
        const double em_pz = x[7];
        const double axis_2 = em_e + fabs(em_pz);
        u[1] = axis_2;
        const double mup_px = x[9];
        const double axis_3 = direction * mup_px;
        const double mup_pz = x[11];
        const double axis_4 = direction * mup_pz;
        const double mum_px = x[13];
        const double axis_5 = direction * mum_px;
        const double mum_pz = x[15];
        const double axis_6 = direction * mum_pz;
        const double mup_e = x[8];
        u[2] = -mup_e;
        u[3] = axis_3;
        const double mup_py = x[10];
        u[4] = -mup_py;
        u[5] = axis_4;
        const double mum_e = x[12];
        u[6] = -mum_e;
        u[7] = axis_5;
        const double mum_py = x[14];
        u[8] = -mum_py;
        u[9] = axis_6;
    } else {
        /* which way the first beam points */
        const double ep_pz = x[3];
        const double direction = copysign(1.0, ep_pz);
        /* zero if the beams meet head on along z */
        const double em_pz = x[7];
        const double guard_1 = direction + copysign(1.0, em_pz);
        const double ep_px = x[1];
        const double ep_py = x[2];
        const double em_px = x[5];
        const double em_py = x[6];
        const double deviation = fabs(guard_1) + fabs(ep_px) + fabs(ep_py) + fabs(em_px) + fabs(em_py);
        /* the frame, for beams on the z axis */
        const double ep_e = x[0];
        const double axis_1 = ep_e + fabs(ep_pz);
        const double em_e = x[4];
        const double axis_2 = em_e + fabs(em_pz);
        const double axis_3 = copysign(0.5, ep_pz);
        const double axis_4 = 0.5 + axis_3;
        const double axis_5 = 0.5 - axis_3;
        const double mup_px = x[9];
        const double axis_6 = direction * mup_px;
        const double mup_pz = x[11];
        const double axis_7 = direction * mup_pz;
        const double mum_px = x[13];
        const double axis_8 = direction * mum_px;
        const double mum_pz = x[15];
        const double axis_9 = direction * mum_pz;
        /* the Lorentz transformation that puts other beams there */
        const double frame_1 = 1.0 / (axis_1 * axis_2);
        const double frame_2 = frame_1 * axis_2;
        const double frame_3 = frame_1 * axis_1;
        const double frame_4 = frame_2 * ep_px;
        const double frame_5 = frame_2 * ep_py;
        const double frame_6 = axis_4 + axis_5 * frame_4;
        const double frame_7 = axis_5 * frame_5;
        const double frame_8 = axis_5 + axis_4 * frame_4;
        const double frame_9 = axis_4 * frame_5;
        const double frame_10 = frame_3 * em_px;
        const double frame_11 = frame_3 * em_py;
        const double frame_12 = copysign(0.5, em_pz);
        const double frame_13 = 0.5 + frame_12;
        const double frame_14 = 0.5 - frame_12;
        const double frame_15 = frame_13 + frame_14 * frame_10;
        const double frame_16 = frame_14 * frame_11;
        const double frame_17 = frame_14 + frame_13 * frame_10;
        const double frame_18 = frame_13 * frame_11;
        const double frame_19 = frame_6 * frame_17 + frame_7 * frame_18 - frame_8 * frame_15
            - frame_9 * frame_16;
        const double frame_20 = frame_6 * frame_18 - frame_7 * frame_17 + frame_8 * frame_16
            - frame_9 * frame_15;
        const double frame_21 = frame_20 * frame_20 + frame_19 * frame_19;
        const double frame_22 = 1.0 / frame_21;
        const double frame_23 = frame_22 * frame_19;
        const double frame_24 = frame_22 * frame_20;
        const double frame_25 = frame_23 * frame_17 + frame_24 * frame_18;
        const double frame_26 = frame_23 * frame_18 - frame_24 * frame_17;
        const double frame_27 = frame_23 * frame_15 - frame_24 * frame_16;
        const double frame_28 = -frame_23 * frame_16 - frame_24 * frame_15;
        const double frame_29 = -frame_8 * frame_25 - frame_9 * frame_26;
        const double frame_30 = frame_8 * frame_26 - frame_9 * frame_25;
        const double frame_31 = frame_8 * frame_27 + frame_9 * frame_28;
        const double frame_32 = frame_9 * frame_27 - frame_8 * frame_28;
        const double frame_33 = frame_6 * frame_25 - frame_7 * frame_26;
        const double frame_34 = -frame_6 * frame_26 - frame_7 * frame_25;
        const double frame_35 = frame_7 * frame_28 - frame_6 * frame_27;
        const double frame_36 = frame_6 * frame_28 + frame_7 * frame_27;
        const double frame_37 = frame_29 + frame_35;
        const double frame_38 = frame_30 + frame_36;
        const double frame_39 = frame_33 + frame_31;
        const double frame_40 = frame_34 + frame_32;
        const double frame_41 = frame_33 - frame_31;
        const double frame_42 = frame_34 - frame_32;
        const double frame_43 = frame_29 - frame_35;
        const double frame_44 = frame_30 - frame_36;
        const double frame_45 = frame_3 * frame_22;
        const double frame_46 = frame_45 * em_e;
        const double frame_47 = frame_2 * ep_e;
        const double frame_48 = frame_46 + frame_47;
        const double frame_49 = frame_46 - frame_47;
        const double frame_50 = frame_45 * em_px;
        const double frame_51 = frame_50 + frame_4;
        const double frame_52 = frame_50 - frame_4;
        const double frame_53 = frame_45 * em_py;
        const double frame_54 = frame_53 + frame_5;
        const double frame_55 = frame_53 - frame_5;
        const double frame_56 = frame_45 * em_pz;
        const double frame_57 = frame_2 * ep_pz;
        const double frame_58 = frame_56 + frame_57;
        const double frame_59 = frame_56 - frame_57;
        const double frame_60 = deviation - 1e-300;
        const double frame_61 = copysign(0.5, frame_60);
        const double frame_62 = 0.5 + frame_61;
        const double frame_63 = 0.5 - frame_61;
        const double frame_64 = frame_62 * axis_1 + frame_63 * axis_1;
        u[0] = frame_64;
        const double frame_65 = axis_2 * frame_21 * frame_62 + frame_63 * axis_2;
        u[1] = frame_65;
        const double mup_e = x[8];
        const double mup_py = x[10];
        const double frame_66 = -frame_62 * (frame_48 * mup_e - frame_51 * mup_px - frame_54 * mup_py
            - frame_58 * mup_pz) - frame_63 * mup_e;
        u[2] = frame_66;
        const double frame_67 = frame_62 * (frame_37 * mup_e + frame_39 * mup_px - frame_42 * mup_py
            + frame_43 * mup_pz) + frame_63 * axis_6;
        u[3] = frame_67;
        const double frame_68 = -frame_62 * (frame_38 * mup_e + frame_40 * mup_px + frame_41 * mup_py
            + frame_44 * mup_pz) - frame_63 * mup_py;
        u[4] = frame_68;
        const double frame_69 = frame_62 * (frame_49 * mup_e - frame_52 * mup_px - frame_55 * mup_py
            - frame_59 * mup_pz) + frame_63 * axis_7;
        u[5] = frame_69;
        const double mum_e = x[12];
        const double mum_py = x[14];
        const double frame_70 = -frame_62 * (frame_48 * mum_e - frame_51 * mum_px - frame_54 * mum_py
            - frame_58 * mum_pz) - frame_63 * mum_e;
        u[6] = frame_70;
        const double frame_71 = frame_62 * (frame_37 * mum_e + frame_39 * mum_px - frame_42 * mum_py
            + frame_43 * mum_pz) + frame_63 * axis_8;
        u[7] = frame_71;
        const double frame_72 = -frame_62 * (frame_38 * mum_e + frame_40 * mum_px + frame_41 * mum_py
            + frame_44 * mum_pz) - frame_63 * mum_py;
        u[8] = frame_72;
        const double frame_73 = frame_62 * (frame_49 * mum_e - frame_52 * mum_px - frame_55 * mum_py
            - frame_59 * mum_pz) + frame_63 * axis_9;
        u[9] = frame_73;
    }
    /* the constants */
    const double mz_sq = k[0];
    const double mz_wz_sq = k[1];
    const double mz_wz = k[2];
    const double e_sq = k[3];
    const double sw2_gz_sq = k[4];
    const double gz_sw2_2 = k[5];
    const double gz_sw2_3 = k[6];
    /* the momentum of mup */
    const double mup_frame_px = u[3];
    const double minus_mup_frame_e = u[2];
    const double mup_1 = mup_frame_px + 1e-25 * copysign(-minus_mup_frame_e, mup_frame_px);
    const double minus_mup_frame_py = u[4];
    const double mup_2 = minus_mup_frame_py * minus_mup_frame_py + mup_1 * mup_1;
    const double mup_frame_pz = u[5];
    const double mup_3 = fabs(mup_frame_pz) - minus_mup_frame_e;
    const double mup_4 = 1.0 / (mup_3 * mup_2);
    const double mup_5 = copysign(0.5, mup_frame_pz);
    const double mup_6 = 0.5 + mup_5;
    const double mup_7 = 0.5 - mup_5;
    const double mup_plus = mup_6 * mup_3 + mup_4 * mup_2 * (mup_7 * mup_2);
    const double mup_8 = mup_4 * (mup_6 * mup_2 + mup_7 * mup_3 * mup_3);
    const double mup_slope_x = mup_8 * mup_1;
    const double minus_mup_slope_y = mup_8 * minus_mup_frame_py;
    /* the momentum of mum */
    const double mum_frame_px = u[7];
    const double minus_mum_frame_e = u[6];
    const double mum_1 = mum_frame_px + 1e-25 * copysign(-minus_mum_frame_e, mum_frame_px);
    const double minus_mum_frame_py = u[8];
    const double mum_2 = minus_mum_frame_py * minus_mum_frame_py + mum_1 * mum_1;
    const double mum_frame_pz = u[9];
    const double mum_3 = fabs(mum_frame_pz) - minus_mum_frame_e;
    const double mum_4 = 1.0 / (mum_3 * mum_2);
    const double mum_5 = copysign(0.5, mum_frame_pz);
    const double mum_6 = 0.5 + mum_5;
    const double mum_7 = 0.5 - mum_5;
    const double mum_plus = mum_6 * mum_3 + mum_4 * mum_2 * (mum_7 * mum_2);
    const double mum_8 = mum_4 * (mum_6 * mum_2 + mum_7 * mum_3 * mum_3);
    const double mum_slope_x = mum_8 * mum_1;
    const double minus_mum_slope_y = mum_8 * minus_mum_frame_py;
    /* a = photon(line ep lA(*) em) */
    const double ep_plus = u[0];
    const double em_minus = u[1];
    const double a_1 = ep_plus * em_minus;
    const double a_2 = 1.0 / a_1;
    /* z = zboson(line ep lZ(*) em) */
    const double z_1 = a_1 - mz_sq;
    const double z_2 = 1.0 / (mz_wz_sq + z_1 * z_1);
    const double z_3 = z_2 * z_1;
    const double z_4 = z_2 * mz_wz;
    /* (lA(a) + lZ(z)) mup */
    const double piece_mup_1 = e_sq * a_2;
    const double piece_mup_2 = -piece_mup_1 - sw2_gz_sq * z_3;
    const double piece_mup_3 = sw2_gz_sq * z_4;
    const double piece_mup_4 = -piece_mup_1 - gz_sw2_2 * z_3;
    const double piece_mup_5 = gz_sw2_2 * z_4;
    const double piece_mup_6 = -piece_mup_1 - gz_sw2_3 * z_3;
    const double piece_mup_7 = gz_sw2_3 * z_4;
    /* the sum over polarisations and colours */
    const double sum_1 = mum_slope_x * mum_slope_x + minus_mum_slope_y * minus_mum_slope_y;
    const double sum_2 = mup_slope_x * mup_slope_x;
    const double sum_3 = minus_mup_slope_y * minus_mup_slope_y;
    const double sum_4 = a_1 * mup_plus * mum_plus * 0.25 * (4.0 * (piece_mup_3 * piece_mup_3
        + piece_mup_2 * piece_mup_2) * sum_1 + 4.0 * (piece_mup_5 * piece_mup_5
        + piece_mup_4 * piece_mup_4) * (sum_2 + sum_3 + sum_2 + sum_3)
        + 4.0 * (piece_mup_7 * piece_mup_7 + piece_mup_6 * piece_mup_6) * sum_1);
    y[0] = sum_4;
}

ALONE static void ee_mumu_me2_lanes(const double *restrict k, const lanes *restrict x, lanes
    *restrict y) {
    lanes u[11];
    {
        /* which way the first beam points */
        const lanes ep_pz = x[3];
        const lanes direction = COPYSIGN(1.0, ep_pz);
        /* zero if the beams meet head on along z */
        const lanes em_pz = x[7];
        const lanes guard_1 = direction + COPYSIGN(1.0, em_pz);
        const lanes ep_px = x[1];
        const lanes ep_py = x[2];
        const lanes em_px = x[5];
        const lanes em_py = x[6];
        const lanes deviation = ABS(guard_1) + ABS(ep_px) + ABS(ep_py) + ABS(em_px) + ABS(em_py);
        u[10] = deviation;
    }
    if (__builtin_expect(!ANY_LANE(u[10]), 1)) {
        /* which way the first beam points */
        const lanes ep_pz = x[3];
        const lanes direction = COPYSIGN(1.0, ep_pz);
        /* the frame, for beams on the z axis */
        const lanes ep_e = x[0];
        const lanes axis_1 = ep_e + ABS(ep_pz);
        u[0] = axis_1;
        const lanes em_e = x[4];
        const lanes em_pz = x[7];
        const lanes axis_2 = em_e + ABS(em_pz);
        u[1] = axis_2;
        const lanes mup_px = x[9];
        const lanes axis_3 = direction * mup_px;
        const lanes mup_pz = x[11];
        const lanes axis_4 = direction * mup_pz;
        const lanes mum_px = x[13];
        const lanes axis_5 = direction * mum_px;
        const lanes mum_pz = x[15];
        const lanes axis_6 = direction * mum_pz;
        const lanes mup_e = x[8];
        u[2] = -mup_e;
        u[3] = axis_3;
        const lanes mup_py = x[10];
        u[4] = -mup_py;
        u[5] = axis_4;
        const lanes mum_e = x[12];
        u[6] = -mum_e;
        u[7] = axis_5;
        const lanes mum_py = x[14];
        u[8] = -mum_py;
        u[9] = axis_6;
    } else {
        /* which way the first beam points */
        const lanes ep_pz = x[3];
        const lanes direction = COPYSIGN(1.0, ep_pz);
        /* zero if the beams meet head on along z */
        const lanes em_pz = x[7];
        const lanes guard_1 = direction + COPYSIGN(1.0, em_pz);
        const lanes ep_px = x[1];
        const lanes ep_py = x[2];
        const lanes em_px = x[5];
        const lanes em_py = x[6];
        const lanes deviation = ABS(guard_1) + ABS(ep_px) + ABS(ep_py) + ABS(em_px) + ABS(em_py);
        /* the frame, for beams on the z axis */
        const lanes ep_e = x[0];
        const lanes axis_1 = ep_e + ABS(ep_pz);
        const lanes em_e = x[4];
        const lanes axis_2 = em_e + ABS(em_pz);
        const lanes axis_3 = COPYSIGN(0.5, ep_pz);
        const lanes axis_4 = 0.5 + axis_3;
        const lanes axis_5 = 0.5 - axis_3;
        const lanes mup_px = x[9];
        const lanes axis_6 = direction * mup_px;
        const lanes mup_pz = x[11];
        const lanes axis_7 = direction * mup_pz;
        const lanes mum_px = x[13];
        const lanes axis_8 = direction * mum_px;
        const lanes mum_pz = x[15];
        const lanes axis_9 = direction * mum_pz;
        /* the Lorentz transformation that puts other beams there */
        const lanes frame_1 = 1.0 / (axis_1 * axis_2);
        const lanes frame_2 = frame_1 * axis_2;
        const lanes frame_3 = frame_1 * axis_1;
        const lanes frame_4 = frame_2 * ep_px;
        const lanes frame_5 = frame_2 * ep_py;
        const lanes frame_6 = axis_4 + axis_5 * frame_4;
        const lanes frame_7 = axis_5 * frame_5;
        const lanes frame_8 = axis_5 + axis_4 * frame_4;
        const lanes frame_9 = axis_4 * frame_5;
        const lanes frame_10 = frame_3 * em_px;
        const lanes frame_11 = frame_3 * em_py;
        const lanes frame_12 = COPYSIGN(0.5, em_pz);
        const lanes frame_13 = 0.5 + frame_12;
        const lanes frame_14 = 0.5 - frame_12;
        const lanes frame_15 = frame_13 + frame_14 * frame_10;
        const lanes frame_16 = frame_14 * frame_11;
        const lanes frame_17 = frame_14 + frame_13 * frame_10;
        const lanes frame_18 = frame_13 * frame_11;
        const lanes frame_19 = frame_6 * frame_17 + frame_7 * frame_18 - frame_8 * frame_15
            - frame_9 * frame_16;
        const lanes frame_20 = frame_6 * frame_18 - frame_7 * frame_17 + frame_8 * frame_16
            - frame_9 * frame_15;
        const lanes frame_21 = frame_20 * frame_20 + frame_19 * frame_19;
        const lanes frame_22 = 1.0 / frame_21;
        const lanes frame_23 = frame_22 * frame_19;
        const lanes frame_24 = frame_22 * frame_20;
        const lanes frame_25 = frame_23 * frame_17 + frame_24 * frame_18;
        const lanes frame_26 = frame_23 * frame_18 - frame_24 * frame_17;
        const lanes frame_27 = frame_23 * frame_15 - frame_24 * frame_16;
        const lanes frame_28 = -frame_23 * frame_16 - frame_24 * frame_15;
        const lanes frame_29 = -frame_8 * frame_25 - frame_9 * frame_26;
        const lanes frame_30 = frame_8 * frame_26 - frame_9 * frame_25;
        const lanes frame_31 = frame_8 * frame_27 + frame_9 * frame_28;
        const lanes frame_32 = frame_9 * frame_27 - frame_8 * frame_28;
        const lanes frame_33 = frame_6 * frame_25 - frame_7 * frame_26;
        const lanes frame_34 = -frame_6 * frame_26 - frame_7 * frame_25;
        const lanes frame_35 = frame_7 * frame_28 - frame_6 * frame_27;
        const lanes frame_36 = frame_6 * frame_28 + frame_7 * frame_27;
        const lanes frame_37 = frame_29 + frame_35;
        const lanes frame_38 = frame_30 + frame_36;
        const lanes frame_39 = frame_33 + frame_31;
        const lanes frame_40 = frame_34 + frame_32;
        const lanes frame_41 = frame_33 - frame_31;
        const lanes frame_42 = frame_34 - frame_32;
        const lanes frame_43 = frame_29 - frame_35;
        const lanes frame_44 = frame_30 - frame_36;
        const lanes frame_45 = frame_3 * frame_22;
        const lanes frame_46 = frame_45 * em_e;
        const lanes frame_47 = frame_2 * ep_e;
        const lanes frame_48 = frame_46 + frame_47;
        const lanes frame_49 = frame_46 - frame_47;
        const lanes frame_50 = frame_45 * em_px;
        const lanes frame_51 = frame_50 + frame_4;
        const lanes frame_52 = frame_50 - frame_4;
        const lanes frame_53 = frame_45 * em_py;
        const lanes frame_54 = frame_53 + frame_5;
        const lanes frame_55 = frame_53 - frame_5;
        const lanes frame_56 = frame_45 * em_pz;
        const lanes frame_57 = frame_2 * ep_pz;
        const lanes frame_58 = frame_56 + frame_57;
        const lanes frame_59 = frame_56 - frame_57;
        const lanes frame_60 = deviation - 1e-300;
        const lanes frame_61 = COPYSIGN(0.5, frame_60);
        const lanes frame_62 = 0.5 + frame_61;
        const lanes frame_63 = 0.5 - frame_61;
        const lanes frame_64 = frame_62 * axis_1 + frame_63 * axis_1;
        u[0] = frame_64;
        const lanes frame_65 = axis_2 * frame_21 * frame_62 + frame_63 * axis_2;
        u[1] = frame_65;
        const lanes mup_e = x[8];
        const lanes mup_py = x[10];
        const lanes frame_66 = -frame_62 * (frame_48 * mup_e - frame_51 * mup_px - frame_54 * mup_py
            - frame_58 * mup_pz) - frame_63 * mup_e;
        u[2] = frame_66;
        const lanes frame_67 = frame_62 * (frame_37 * mup_e + frame_39 * mup_px - frame_42 * mup_py
            + frame_43 * mup_pz) + frame_63 * axis_6;
        u[3] = frame_67;
        const lanes frame_68 = -frame_62 * (frame_38 * mup_e + frame_40 * mup_px + frame_41 * mup_py
            + frame_44 * mup_pz) - frame_63 * mup_py;
        u[4] = frame_68;
        const lanes frame_69 = frame_62 * (frame_49 * mup_e - frame_52 * mup_px - frame_55 * mup_py
            - frame_59 * mup_pz) + frame_63 * axis_7;
        u[5] = frame_69;
        const lanes mum_e = x[12];
        const lanes mum_py = x[14];
        const lanes frame_70 = -frame_62 * (frame_48 * mum_e - frame_51 * mum_px - frame_54 * mum_py
            - frame_58 * mum_pz) - frame_63 * mum_e;
        u[6] = frame_70;
        const lanes frame_71 = frame_62 * (frame_37 * mum_e + frame_39 * mum_px - frame_42 * mum_py
            + frame_43 * mum_pz) + frame_63 * axis_8;
        u[7] = frame_71;
        const lanes frame_72 = -frame_62 * (frame_38 * mum_e + frame_40 * mum_px + frame_41 * mum_py
            + frame_44 * mum_pz) - frame_63 * mum_py;
        u[8] = frame_72;
        const lanes frame_73 = frame_62 * (frame_49 * mum_e - frame_52 * mum_px - frame_55 * mum_py
            - frame_59 * mum_pz) + frame_63 * axis_9;
        u[9] = frame_73;
    }
    /* the constants */
    const double mz_sq = k[0];
    const double mz_wz_sq = k[1];
    const double mz_wz = k[2];
    const double e_sq = k[3];
    const double sw2_gz_sq = k[4];
    const double gz_sw2_2 = k[5];
    const double gz_sw2_3 = k[6];
    /* the momentum of mup */
    const lanes mup_frame_px = u[3];
    const lanes minus_mup_frame_e = u[2];
    const lanes mup_1 = mup_frame_px + 1e-25 * COPYSIGN(-minus_mup_frame_e, mup_frame_px);
    const lanes minus_mup_frame_py = u[4];
    const lanes mup_2 = minus_mup_frame_py * minus_mup_frame_py + mup_1 * mup_1;
    const lanes mup_frame_pz = u[5];
    const lanes mup_3 = ABS(mup_frame_pz) - minus_mup_frame_e;
    const lanes mup_4 = 1.0 / (mup_3 * mup_2);
    const lanes mup_5 = COPYSIGN(0.5, mup_frame_pz);
    const lanes mup_6 = 0.5 + mup_5;
    const lanes mup_7 = 0.5 - mup_5;
    const lanes mup_plus = mup_6 * mup_3 + mup_4 * mup_2 * (mup_7 * mup_2);
    const lanes mup_8 = mup_4 * (mup_6 * mup_2 + mup_7 * mup_3 * mup_3);
    const lanes mup_slope_x = mup_8 * mup_1;
    const lanes minus_mup_slope_y = mup_8 * minus_mup_frame_py;
    /* the momentum of mum */
    const lanes mum_frame_px = u[7];
    const lanes minus_mum_frame_e = u[6];
    const lanes mum_1 = mum_frame_px + 1e-25 * COPYSIGN(-minus_mum_frame_e, mum_frame_px);
    const lanes minus_mum_frame_py = u[8];
    const lanes mum_2 = minus_mum_frame_py * minus_mum_frame_py + mum_1 * mum_1;
    const lanes mum_frame_pz = u[9];
    const lanes mum_3 = ABS(mum_frame_pz) - minus_mum_frame_e;
    const lanes mum_4 = 1.0 / (mum_3 * mum_2);
    const lanes mum_5 = COPYSIGN(0.5, mum_frame_pz);
    const lanes mum_6 = 0.5 + mum_5;
    const lanes mum_7 = 0.5 - mum_5;
    const lanes mum_plus = mum_6 * mum_3 + mum_4 * mum_2 * (mum_7 * mum_2);
    const lanes mum_8 = mum_4 * (mum_6 * mum_2 + mum_7 * mum_3 * mum_3);
    const lanes mum_slope_x = mum_8 * mum_1;
    const lanes minus_mum_slope_y = mum_8 * minus_mum_frame_py;
    /* a = photon(line ep lA(*) em) */
    const lanes ep_plus = u[0];
    const lanes em_minus = u[1];
    const lanes a_1 = ep_plus * em_minus;
    const lanes a_2 = 1.0 / a_1;
    /* z = zboson(line ep lZ(*) em) */
    const lanes z_1 = a_1 - mz_sq;
    const lanes z_2 = 1.0 / (mz_wz_sq + z_1 * z_1);
    const lanes z_3 = z_2 * z_1;
    const lanes z_4 = z_2 * mz_wz;
    /* (lA(a) + lZ(z)) mup */
    const lanes piece_mup_1 = e_sq * a_2;
    const lanes piece_mup_2 = -piece_mup_1 - sw2_gz_sq * z_3;
    const lanes piece_mup_3 = sw2_gz_sq * z_4;
    const lanes piece_mup_4 = -piece_mup_1 - gz_sw2_2 * z_3;
    const lanes piece_mup_5 = gz_sw2_2 * z_4;
    const lanes piece_mup_6 = -piece_mup_1 - gz_sw2_3 * z_3;
    const lanes piece_mup_7 = gz_sw2_3 * z_4;
    /* the sum over polarisations and colours */
    const lanes sum_1 = mum_slope_x * mum_slope_x + minus_mum_slope_y * minus_mum_slope_y;
    const lanes sum_2 = mup_slope_x * mup_slope_x;
    const lanes sum_3 = minus_mup_slope_y * minus_mup_slope_y;
    const lanes sum_4 = a_1 * mup_plus * mum_plus * 0.25 * (4.0 * (piece_mup_3 * piece_mup_3
        + piece_mup_2 * piece_mup_2) * sum_1 + 4.0 * (piece_mup_5 * piece_mup_5
        + piece_mup_4 * piece_mup_4) * (sum_2 + sum_3 + sum_2 + sum_3)
        + 4.0 * (piece_mup_7 * piece_mup_7 + piece_mup_6 * piece_mup_6) * sum_1);
    y[0] = sum_4;
}

static void ee_mumu_derive(ee_mumu_params *par) {
    ee_mumu_me2_setup(par->values, par->me2);
}

void ee_mumu_init(ee_mumu_params *par) {
    memset(par, 0, sizeof *par);
    par->values[0] = 91.188; /* mz */
    par->values[1] = 132.507; /* alpha_inv */
    par->values[2] = 1.16639e-05; /* gf */
    par->values[3] = 2.441404; /* wz */
    ee_mumu_derive(par);
}

/* Puts `count` points on the lanes. Spare lanes repeat the last point. */
static inline void ee_mumu_gather(lanes *x, const double *points, size_t count) {
#if LANES > 2 && (defined __clang__ || __GNUC__ >= 12)
#if LANES == 8
#define LEG(l) __builtin_shufflevector(leg[l], leg[(l) + 4], 0, 1, 2, 3, 4, 5, 6, 7)
#define MIX(a, b, i) __builtin_shufflevector(a, b, i, i + 8, i + 2, i + 10, i + 4, i + 12, i + 6, i + 14)
#define JOIN(a, b, i) __builtin_shufflevector(a, b, i, i + 1, i + 8, i + 9, i + 4, i + 5, i + 12, i + 13)
#else
#define LEG(l) leg[l]
#define MIX(a, b, i) __builtin_shufflevector(a, b, i, i + 4, i + 2, i + 6)
#define JOIN(a, b, i) __builtin_shufflevector(a, b, i, i + 1, i + 4, i + 5)
#endif
    if (count == LANES) {
        for (size_t i = 0; i < 16; i += 4) {
            quad leg[LANES];
#pragma GCC unroll 8
            for (size_t l = 0; l < LANES; l++) memcpy(&leg[l], points + l * 16 + i, sizeof(quad));
            const lanes even = MIX(LEG(0), LEG(1), 0), odd = MIX(LEG(0), LEG(1), 1);
            const lanes next_even = MIX(LEG(2), LEG(3), 0), next_odd = MIX(LEG(2), LEG(3), 1);
            x[i] = JOIN(even, next_even, 0);
            x[i + 1] = JOIN(odd, next_odd, 0);
            x[i + 2] = JOIN(even, next_even, 2);
            x[i + 3] = JOIN(odd, next_odd, 2);
        }
        return;
    }
#endif
    for (size_t l = 0; l < LANES; l++) {
        const double *point = points + (l < count ? l : count - 1) * 16;
        for (size_t i = 0; i < 16; i++) x[i][l] = point[i];
    }
}

double ee_mumu_me2(const ee_mumu_params *par, const double *p) {
    double me2;
    ee_mumu_me2_one(par->me2, p, &me2);
    return me2;
}

void ee_mumu_me2_batch(const ee_mumu_params *par, size_t n, const double *p, double *out) {
    for (size_t first = 0; first < n; first += LANES) {
        const size_t count = n - first < LANES ? n - first : LANES;
        lanes x[16], me2;
        ee_mumu_gather(x, p + first * 16, count);
        ee_mumu_me2_lanes(par->me2, x, &me2);
        if (count == LANES) memcpy(out + first, &me2, sizeof me2);
        else memcpy(out + first, &me2, count * sizeof *out);
    }
}
