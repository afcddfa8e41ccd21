/* Written by taugen from e+ e- > z h */
/* taugen emit -p 'e+ e- > z h' --lang c --name looped --loops */
/* legs: in ep, in em, out z, out h */
/* |M|^2 at the fixed point: 4.191732345e-03 */
/* me2: 23 additions, 34 multiplications, 1 divisions, 0 square roots */
/* me2_batch: 23 additions, 34 multiplications, 1 divisions, 0 square roots */
#include "looped.h"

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

static void looped_me2_setup(const double *x, double *y) {
    /* the parameters */
    const double mz = x[1];
    const double alpha_inv = x[5];
    const double gf = x[6];
    const double wz = x[11];
    /* the couplings */
    const double mz_sq = mz * mz;
    const double mw = sqrt(sqrt(mz_sq * mz_sq / 4.0 - 3.141592653589793 * mz_sq / (alpha_inv * gf * 1.4142135623730951))
        + mz_sq / 2.0);
    const double e = sqrt(12.566370614359172 / alpha_inv);
    const double sw2 = 1.0 - mw * mw / mz_sq;
    const double cw = mw / mz;
    const double sw = sqrt(sw2);
    const double gw = e / sw;
    const double gz = gw / cw;
    const double one_over_mz = 1.0 / mz;
    y[0] = one_over_mz;
    const double mz_gz = mz * gz;
    const double mz_wz = mz * wz;
    const double mz_wz_sq = mz_wz * mz_wz;
    const double gz_sw2 = gz * sw2;
    const double gz_sw2_1 = gz * (sw2 - 0.5);
    const double mz_gz_gz_sw2 = mz_gz * gz_sw2;
    const double mz_gz_sw2_1 = mz_gz_gz_sw2 * mz_gz_gz_sw2;
    const double mz_gz_sw2_2 = mz_gz * gz_sw2_1;
    const double mz_gz_sw2_3 = mz_gz_sw2_2 * mz_gz_sw2_2;
    y[1] = mz_sq;
    y[2] = mz_wz_sq;
    y[3] = mz_wz;
    y[4] = mz_gz_sw2_1;
    y[5] = mz_gz_sw2_3;
    y[6] = 1.0;
    y[7] = 0.0;
    y[8] = 0.0;
    y[9] = 0.0;
    y[10] = 0.0;
    y[11] = 0.0;
    y[12] = 1.0;
    y[13] = 0.0;
    y[14] = 0.0;
    y[15] = 1.0;
    y[16] = 0.0;
    y[17] = 0.0;
}

ALONE static void looped_me2_one(const double *restrict k, const double *restrict x, double
    *restrict y) {
    quad t[1];
    double u[6];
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
        u[5] = deviation;
    }
    if (u[5] <= 0) {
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
        const double z_px = x[9];
        const double axis_3 = direction * z_px;
        const double z_e = x[8];
        u[2] = -z_e;
        u[3] = axis_3;
        const double z_py = x[10];
        u[4] = -z_py;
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
        const double z_px = x[9];
        const double axis_6 = direction * z_px;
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
        const double frame_37 = frame_3 * frame_22;
        const double frame_38 = deviation - 1e-300;
        const double frame_39 = copysign(0.5, frame_38);
        const double frame_40 = 0.5 + frame_39;
        const double frame_41 = 0.5 - frame_39;
        const double frame_42 = frame_40 * axis_1 + frame_41 * axis_1;
        u[0] = frame_42;
        const double frame_43 = axis_2 * frame_21 * frame_40 + frame_41 * axis_2;
        u[1] = frame_43;
        const double z_e = x[8];
        const double z_py = x[10];
        const double z_pz = x[11];
        const double frame_44 = -frame_40 * ((frame_37 * em_e + frame_2 * ep_e) * z_e
            - (frame_37 * em_px + frame_4) * z_px - (frame_37 * em_py
            + frame_5) * z_py - (frame_37 * em_pz + frame_2 * ep_pz) * z_pz)
            - frame_41 * z_e;
        u[2] = frame_44;
        const double frame_45 = frame_40 * ((frame_29 + frame_35) * z_e + (frame_33 + frame_31) * z_px
            - (frame_34 - frame_32) * z_py + (frame_29 - frame_35) * z_pz)
            + frame_41 * axis_6;
        u[3] = frame_45;
        const double frame_46 = -frame_40 * ((frame_30 + frame_36) * z_e + (frame_34 + frame_32) * z_px
            + (frame_33 - frame_31) * z_py + (frame_30 - frame_36) * z_pz)
            - frame_41 * z_py;
        u[4] = frame_46;
    }
    /* the lanes run over the polarisations of z */
    memset(t, 0, sizeof t);
    /* the constants */
    const double one_over_mz = k[0];
    const double mz_sq = k[1];
    const double mz_wz_sq = k[2];
    const double mz_wz = k[3];
    const double mz_gz_sw2_1 = k[4];
    const double mz_gz_sw2_3 = k[5];
    /* the momentum of z */
    const double z_frame_px = u[3];
    const double minus_z_frame_e = u[2];
    const double z_1 = z_frame_px + 1e-25 * copysign(-minus_z_frame_e, z_frame_px);
    /* the polarisations of z */
    const double z_2 = one_over_mz * z_1;
    const double minus_z_frame_py = u[4];
    const double z_3 = one_over_mz * minus_z_frame_py;
    /* z_z_h = D_z(ZZH(*, z, h)) */
    const double ep_plus = u[0];
    const double em_minus = u[1];
    const double z_z_h_1 = ep_plus * em_minus;
    const double z_z_h_2 = z_z_h_1 - mz_sq;
    const double z_z_h_3 = 1.0 / (mz_wz_sq + z_z_h_2 * z_z_h_2);
    const double z_z_h_4 = z_z_h_3 * z_z_h_2;
    const double z_z_h_5 = z_z_h_3 * mz_wz;
    /* the sum over polarisations and colours */
    const double sum_1 = 0.25 * z_z_h_1;
    const double sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4;
    const double sum_3 = mz_gz_sw2_1 * sum_2;
    const double sum_4 = mz_gz_sw2_3 * sum_2;
    ALL_LANES(quad, 3) {
        /* the constants */
        const quad z_is_state1 = ON_LANES(quad, k + lane + 6);
        const quad z_is_state3 = ON_LANES(quad, k + lane + 10);
        const quad z_is_state2 = ON_LANES(quad, k + lane + 14);
        /* the polarisations of z */
        const quad z_4 = z_is_state1 + z_is_state3 * z_2;
        const quad z_5 = z_is_state2 - z_is_state3 * z_3;
        /* the sum over polarisations and colours */
        const quad sum_5 = z_4 * z_4 + z_5 * z_5;
        const quad sum_6 = (sum_3 * sum_5 + sum_4 * sum_5) * sum_1;
        t[0] = t[0] + sum_6;
    }
    for (int i = 0; i < 1; i++) y[i] = SUM_4(t[i], 0);
}

static void looped_me2_batch_setup(const double *x, double *y) {
    /* the parameters */
    const double mz = x[1];
    const double alpha_inv = x[5];
    const double gf = x[6];
    const double wz = x[11];
    /* the couplings */
    const double mz_sq = mz * mz;
    const double mw = sqrt(sqrt(mz_sq * mz_sq / 4.0 - 3.141592653589793 * mz_sq / (alpha_inv * gf *
        1.4142135623730951))
        + mz_sq / 2.0);
    const double e = sqrt(12.566370614359172 / alpha_inv);
    const double sw2 = 1.0 - mw * mw / mz_sq;
    const double cw = mw / mz;
    const double sw = sqrt(sw2);
    const double gw = e / sw;
    const double gz = gw / cw;
    const double one_over_mz = 1.0 / mz;
    y[0] = one_over_mz;
    const double mz_gz = mz * gz;
    const double mz_wz = mz * wz;
    const double mz_wz_sq = mz_wz * mz_wz;
    const double gz_sw2 = gz * sw2;
    const double gz_sw2_1 = gz * (sw2 - 0.5);
    const double mz_gz_gz_sw2 = mz_gz * gz_sw2;
    const double mz_gz_sw2_1 = mz_gz_gz_sw2 * mz_gz_gz_sw2;
    const double mz_gz_sw2_2 = mz_gz * gz_sw2_1;
    const double mz_gz_sw2_3 = mz_gz_sw2_2 * mz_gz_sw2_2;
    y[1] = mz_sq;
    y[2] = mz_wz_sq;
    y[3] = mz_wz;
    y[4] = mz_gz_sw2_1;
    y[5] = mz_gz_sw2_3;
    y[6] = 1.0;
    y[7] = 0.0;
    y[8] = 0.0;
    y[9] = 0.0;
    y[10] = 0.0;
    y[11] = 1.0;
    y[12] = 0.0;
    y[13] = 1.0;
    y[14] = 0.0;
}

ALONE static void looped_me2_batch_lanes(const double *restrict k, const lanes *restrict x, lanes
    *restrict y) {
    lanes t[1];
    lanes v[5];
    lanes u[6];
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
        u[5] = deviation;
    }
    if (__builtin_expect(!ANY_LANE(u[5]), 1)) {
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
        const lanes z_px = x[9];
        const lanes axis_3 = direction * z_px;
        const lanes z_e = x[8];
        u[2] = -z_e;
        u[3] = axis_3;
        const lanes z_py = x[10];
        u[4] = -z_py;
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
        const lanes z_px = x[9];
        const lanes axis_6 = direction * z_px;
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
        const lanes frame_37 = frame_3 * frame_22;
        const lanes frame_38 = deviation - 1e-300;
        const lanes frame_39 = COPYSIGN(0.5, frame_38);
        const lanes frame_40 = 0.5 + frame_39;
        const lanes frame_41 = 0.5 - frame_39;
        const lanes frame_42 = frame_40 * axis_1 + frame_41 * axis_1;
        u[0] = frame_42;
        const lanes frame_43 = axis_2 * frame_21 * frame_40 + frame_41 * axis_2;
        u[1] = frame_43;
        const lanes z_e = x[8];
        const lanes z_py = x[10];
        const lanes z_pz = x[11];
        const lanes frame_44 = -frame_40 * ((frame_37 * em_e + frame_2 * ep_e) * z_e
            - (frame_37 * em_px + frame_4) * z_px - (frame_37 * em_py
            + frame_5) * z_py - (frame_37 * em_pz + frame_2 * ep_pz) * z_pz)
            - frame_41 * z_e;
        u[2] = frame_44;
        const lanes frame_45 = frame_40 * ((frame_29 + frame_35) * z_e + (frame_33 + frame_31) * z_px
            - (frame_34 - frame_32) * z_py + (frame_29 - frame_35) * z_pz)
            + frame_41 * axis_6;
        u[3] = frame_45;
        const lanes frame_46 = -frame_40 * ((frame_30 + frame_36) * z_e + (frame_34 + frame_32) * z_px
            + (frame_33 - frame_31) * z_py + (frame_30 - frame_36) * z_pz)
            - frame_41 * z_py;
        u[4] = frame_46;
    }
    /* h1 runs over the polarisations of z */
    memset(t, 0, sizeof t);
    {
        /* the constants */
        const double one_over_mz = k[0];
        const double mz_sq = k[1];
        const double mz_wz_sq = k[2];
        const double mz_wz = k[3];
        const double mz_gz_sw2_1 = k[4];
        const double mz_gz_sw2_3 = k[5];
        /* the momentum of z */
        const lanes z_frame_px = u[3];
        const lanes minus_z_frame_e = u[2];
        const lanes z_1 = z_frame_px + 1e-25 * COPYSIGN(-minus_z_frame_e, z_frame_px);
        /* the polarisations of z */
        const lanes z_2 = one_over_mz * z_1;
        v[0] = z_2;
        const lanes minus_z_frame_py = u[4];
        const lanes z_3 = one_over_mz * minus_z_frame_py;
        v[1] = z_3;
        /* z_z_h = D_z(ZZH(*, z, h)) */
        const lanes ep_plus = u[0];
        const lanes em_minus = u[1];
        const lanes z_z_h_1 = ep_plus * em_minus;
        const lanes z_z_h_2 = z_z_h_1 - mz_sq;
        const lanes z_z_h_3 = 1.0 / (mz_wz_sq + z_z_h_2 * z_z_h_2);
        const lanes z_z_h_4 = z_z_h_3 * z_z_h_2;
        const lanes z_z_h_5 = z_z_h_3 * mz_wz;
        /* the sum over polarisations and colours */
        const lanes sum_1 = 0.25 * z_z_h_1;
        v[2] = sum_1;
        const lanes sum_2 = z_z_h_5 * z_z_h_5 + z_z_h_4 * z_z_h_4;
        const lanes sum_3 = mz_gz_sw2_1 * sum_2;
        v[3] = sum_3;
        const lanes sum_4 = mz_gz_sw2_3 * sum_2;
        v[4] = sum_4;
    }
    for (ptrdiff_t h1 = 0; h1 <= 2; h1++) {
        {
            const ptrdiff_t i1 = 1 * h1;
            /* the constants */
            const lanes z_is_state1 = SPREAD(k[i1+6]);
            const lanes z_is_state3 = SPREAD(k[i1+9]);
            const lanes z_is_state2 = SPREAD(k[i1+12]);
            /* the polarisations of z */
            const lanes z_4 = z_is_state1 + z_is_state3 * v[0];
            const lanes z_5 = z_is_state2 - z_is_state3 * v[1];
            /* the sum over polarisations and colours */
            const lanes sum_5 = z_4 * z_4 + z_5 * z_5;
            const lanes sum_6 = (v[3] * sum_5 + v[4] * sum_5) * v[2];
            t[0] = t[0] + sum_6;
        }
    }
    memcpy(y, t, sizeof t);
}

static void looped_derive(looped_params *par) {
    looped_me2_setup(par->values, par->me2);
    looped_me2_batch_setup(par->values, par->me2_batch);
}

void looped_init(looped_params *par) {
    memset(par, 0, sizeof *par);
    par->values[0] = 1.777; /* mta */
    par->values[1] = 91.188; /* mz */
    par->values[2] = 125.0; /* mh */
    par->values[3] = 4.7; /* mb */
    par->values[4] = 173.0; /* mt */
    par->values[5] = 132.507; /* alpha_inv */
    par->values[6] = 1.16639e-05; /* gf */
    par->values[7] = 0.118; /* alphas */
    par->values[8] = 1.777; /* ymta */
    par->values[9] = 4.7; /* ymb */
    par->values[10] = 173.0; /* ymt */
    par->values[11] = 2.441404; /* wz */
    par->values[12] = 2.0476; /* ww */
    par->values[13] = 0.006382339; /* wh */
    par->values[14] = 1.4915; /* wt */
    looped_derive(par);
}

/* Puts `count` points on the lanes. Spare lanes repeat the last point. */
static inline void looped_gather(lanes *x, const double *points, size_t count) {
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

double looped_me2(const looped_params *par, const double *p) {
    double me2;
    looped_me2_one(par->me2, p, &me2);
    return me2;
}

void looped_me2_batch(const looped_params *par, size_t n, const double *p, double *out) {
    for (size_t first = 0; first < n; first += LANES) {
        const size_t count = n - first < LANES ? n - first : LANES;
        lanes x[16], me2;
        looped_gather(x, p + first * 16, count);
        looped_me2_batch_lanes(par->me2_batch, x, &me2);
        if (count == LANES) memcpy(out + first, &me2, sizeof me2);
        else memcpy(out + first, &me2, count * sizeof *out);
    }
}
