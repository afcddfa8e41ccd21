/* Written by taugen from ee_mumu.tau */
/* taugen emit ee_mumu.tau --lang c */
/* legs: in ep, in em, out mup, out mum */
/* |M|^2 at the fixed point: 2.612074839e-02 */
/* me2: 67 additions, 110 multiplications, 6 divisions, 0 square roots */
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
#define ALONE __attribute__((noinline))

static void ee_mumu_me2_setup(const double *x, double *y) {
    /* the parameters */
    const double alpha_inv = x[0];
    const double gf = x[1];
    const double mz = x[2];
    const double wz = x[3];
    /* the couplings */
    const double mz_sq = mz * mz;
    y[0] = mz_sq;
    const double mw = sqrt(mz_sq / 2.0 + sqrt(mz_sq * mz_sq / 4.0
        - 3.141592653589793 * mz_sq / (alpha_inv * 1.4142135623730951 * gf)));
    const double sw2 = 1.0 - mw * mw / mz_sq;
    const double e = sqrt(12.566370614359172 / alpha_inv);
    const double gz = e / sqrt(sw2 * (1.0 - sw2));
    const double gz_sw2_1 = gz * (sw2 - 0.5);
    const double gz_sw2 = gz * sw2;
    const double mz_wz = mz * wz;
    const double mz_wz_sq = mz_wz * mz_wz;
    y[1] = mz_wz_sq;
    const double gz_sw2_sq = gz_sw2 * gz_sw2;
    const double e_sq = e * e;
    const double gz_sw2_2 = gz_sw2_1 * gz_sw2;
    const double gz_sw2_3 = gz_sw2_1 * gz_sw2_1;
    y[2] = mz_wz;
    y[3] = gz_sw2_sq;
    y[4] = e_sq;
    y[5] = gz_sw2_2;
    y[6] = gz_sw2_3;
}

ALONE static void ee_mumu_me2_one(const double *restrict k, const double *restrict x, double
    *restrict y) {
    /* the constants */
    const double mz_sq = k[0];
    const double mz_wz_sq = k[1];
    const double mz_wz = k[2];
    const double gz_sw2_sq = k[3];
    const double e_sq = k[4];
    const double gz_sw2_2 = k[5];
    const double gz_sw2_3 = k[6];
    /* the momentum of ep */
    const double ep_px = x[1];
    const double ep_e = x[0];
    const double ep_1 = ep_px + 1e-25 * copysign(ep_e, ep_px);
    const double ep_py = x[2];
    const double ep_2 = ep_1 * ep_1 + ep_py * ep_py;
    const double ep_pz = x[3];
    const double ep_3 = ep_e + fabs(ep_pz);
    const double ep_4 = 1.0 / (ep_3 * ep_2);
    const double ep_5 = ep_4 * ep_2 * ep_2;
    const double ep_6 = copysign(0.5, ep_pz);
    const double ep_7 = 0.5 + ep_6;
    const double ep_8 = 0.5 - ep_6;
    const double ep_plus = ep_7 * ep_3 + ep_8 * ep_5;
    const double ep_minus = ep_8 * ep_3 + ep_7 * ep_5;
    const double ep_9 = ep_4 * ep_3 * ep_minus;
    const double ep_slope_x = ep_9 * ep_1;
    const double ep_slope_y = ep_9 * ep_py;
    /* the momentum of em */
    const double em_px = x[5];
    const double em_e = x[4];
    const double em_1 = em_px + 1e-25 * copysign(em_e, em_px);
    const double em_py = x[6];
    const double em_2 = em_1 * em_1 + em_py * em_py;
    const double em_pz = x[7];
    const double em_3 = em_e + fabs(em_pz);
    const double em_4 = 1.0 / (em_3 * em_2);
    const double em_5 = em_4 * em_2 * em_2;
    const double em_6 = copysign(0.5, em_pz);
    const double em_7 = 0.5 + em_6;
    const double em_8 = 0.5 - em_6;
    const double em_plus = em_7 * em_3 + em_8 * em_5;
    const double em_minus = em_8 * em_3 + em_7 * em_5;
    const double em_9 = em_4 * em_3 * em_minus;
    const double em_slope_x = em_9 * em_1;
    const double em_slope_y = em_9 * em_py;
    /* the momentum of mup */
    const double mup_px = x[9];
    const double mup_e = x[8];
    const double mup_1 = mup_px + 1e-25 * copysign(mup_e, mup_px);
    const double mup_py = x[10];
    const double mup_2 = mup_1 * mup_1 + mup_py * mup_py;
    const double mup_pz = x[11];
    const double mup_3 = mup_e + fabs(mup_pz);
    const double mup_4 = 1.0 / (mup_3 * mup_2);
    const double mup_5 = mup_4 * mup_2 * mup_2;
    const double mup_6 = copysign(0.5, mup_pz);
    const double mup_7 = 0.5 + mup_6;
    const double mup_8 = 0.5 - mup_6;
    const double mup_plus = mup_7 * mup_3 + mup_8 * mup_5;
    const double mup_minus = mup_8 * mup_3 + mup_7 * mup_5;
    const double mup_9 = mup_4 * mup_3 * mup_minus;
    const double mup_slope_x = mup_9 * mup_1;
    const double mup_slope_y = mup_9 * mup_py;
    /* the momentum of mum */
    const double mum_px = x[13];
    const double mum_e = x[12];
    const double mum_1 = mum_px + 1e-25 * copysign(mum_e, mum_px);
    const double mum_py = x[14];
    const double mum_2 = mum_1 * mum_1 + mum_py * mum_py;
    const double mum_pz = x[15];
    const double mum_3 = mum_e + fabs(mum_pz);
    const double mum_4 = 1.0 / (mum_3 * mum_2);
    const double mum_5 = mum_4 * mum_2 * mum_2;
    const double mum_6 = copysign(0.5, mum_pz);
    const double mum_7 = 0.5 + mum_6;
    const double mum_8 = 0.5 - mum_6;
    const double mum_plus = mum_7 * mum_3 + mum_8 * mum_5;
    const double mum_minus = mum_8 * mum_3 + mum_7 * mum_5;
    const double mum_9 = mum_4 * mum_3 * mum_minus;
    const double mum_slope_x = mum_9 * mum_1;
    const double mum_slope_y = mum_9 * mum_py;
    /* the rest of the amplitude, up to (lA(a) + lZ(z)) mup */
    const double to_piece_mup_1 = mum_slope_x * mup_slope_x + mum_slope_y * mup_slope_y;
    const double to_piece_mup_2 = mum_slope_y * mup_slope_x - mum_slope_x * mup_slope_y;
    /* the rest of the amplitude, up to z = zboson(line ep lZ(*) em) */
    const double to_z_1 = ep_slope_x - em_slope_x;
    const double to_z_2 = ep_slope_y - em_slope_y;
    const double to_z_3 = ep_plus * em_plus;
    const double to_z_4 = to_z_3 * (to_z_2 * to_z_2 + to_z_1 * to_z_1);
    const double to_z_5 = to_z_4 - mz_sq;
    const double to_z_6 = 1.0 / (mz_wz_sq + to_z_5 * to_z_5);
    const double to_z_7 = to_z_6 * to_z_5;
    const double to_z_8 = to_z_6 * mz_wz;
    /* the rest of the amplitude, up to a = photon(line ep lA(*) em) */
    const double to_a_1 = 1.0 / to_z_4;
    const double to_a_2 = gz_sw2_sq * to_z_8;
    const double to_a_3 = e_sq * to_a_1;
    const double to_a_4 = gz_sw2_sq * to_z_7 + to_a_3;
    const double to_a_5 = gz_sw2_2 * to_z_8;
    const double to_a_6 = gz_sw2_2 * to_z_7 + to_a_3;
    const double to_a_7 = gz_sw2_3 * to_z_8;
    const double to_a_8 = gz_sw2_3 * to_z_7 + to_a_3;
    /* the rest of the amplitude, up to ep */
    const double to_ep_1 = mum_slope_x - em_slope_x;
    const double to_ep_2 = em_slope_y - mum_slope_y;
    const double to_ep_3 = to_piece_mup_1 - mup_slope_x * em_slope_x - mup_slope_y * em_slope_y;
    const double to_ep_4 = mup_slope_x * em_slope_y - to_piece_mup_2 - mup_slope_y * em_slope_x;
    const double to_ep_5 = mup_slope_x - em_slope_x;
    const double to_ep_6 = em_slope_y - mup_slope_y;
    const double to_ep_7 = to_piece_mup_1 - mum_slope_x * em_slope_x - mum_slope_y * em_slope_y;
    const double to_ep_8 = to_piece_mup_2 + mum_slope_x * em_slope_y - mum_slope_y * em_slope_x;
    /* amplitude = line mum (lA(a) + lZ(z)) mup */
    const double amplitude_1 = to_ep_7 - ep_slope_x * to_ep_5 + ep_slope_y * to_ep_6;
    const double amplitude_2 = ep_slope_x * to_ep_6 - to_ep_8 + ep_slope_y * to_ep_5;
    const double amplitude_3 = to_ep_3 - ep_slope_x * to_ep_1 + ep_slope_y * to_ep_2;
    const double amplitude_4 = ep_slope_x * to_ep_2 - to_ep_4 + ep_slope_y * to_ep_1;
    /* the sum over polarisations and colours */
    const double sum_1 = amplitude_1 * amplitude_1 + amplitude_2 * amplitude_2;
    const double sum_2 = amplitude_3 * amplitude_3;
    const double sum_3 = amplitude_4 * amplitude_4;
    const double sum_4 = to_z_3 * mup_plus * mum_plus * 0.25 * (4.0 * (to_a_2 * to_a_2
        + to_a_4 * to_a_4) * sum_1 + 4.0 * (to_a_5 * to_a_5
        + to_a_6 * to_a_6) * (sum_2 + sum_3 + sum_2 + sum_3)
        + 4.0 * (to_a_7 * to_a_7 + to_a_8 * to_a_8) * sum_1);
    y[0] = sum_4;
}

ALONE static void ee_mumu_me2_lanes(const double *restrict k, const lanes *restrict x, lanes
    *restrict y) {
    /* the constants */
    const double mz_sq = k[0];
    const double mz_wz_sq = k[1];
    const double mz_wz = k[2];
    const double gz_sw2_sq = k[3];
    const double e_sq = k[4];
    const double gz_sw2_2 = k[5];
    const double gz_sw2_3 = k[6];
    /* the momentum of ep */
    const lanes ep_px = x[1];
    const lanes ep_e = x[0];
    const lanes ep_1 = ep_px + 1e-25 * COPYSIGN(ep_e, ep_px);
    const lanes ep_py = x[2];
    const lanes ep_2 = ep_1 * ep_1 + ep_py * ep_py;
    const lanes ep_pz = x[3];
    const lanes ep_3 = ep_e + ABS(ep_pz);
    const lanes ep_4 = 1.0 / (ep_3 * ep_2);
    const lanes ep_5 = ep_4 * ep_2 * ep_2;
    const lanes ep_6 = COPYSIGN(0.5, ep_pz);
    const lanes ep_7 = 0.5 + ep_6;
    const lanes ep_8 = 0.5 - ep_6;
    const lanes ep_plus = ep_7 * ep_3 + ep_8 * ep_5;
    const lanes ep_minus = ep_8 * ep_3 + ep_7 * ep_5;
    const lanes ep_9 = ep_4 * ep_3 * ep_minus;
    const lanes ep_slope_x = ep_9 * ep_1;
    const lanes ep_slope_y = ep_9 * ep_py;
    /* the momentum of em */
    const lanes em_px = x[5];
    const lanes em_e = x[4];
    const lanes em_1 = em_px + 1e-25 * COPYSIGN(em_e, em_px);
    const lanes em_py = x[6];
    const lanes em_2 = em_1 * em_1 + em_py * em_py;
    const lanes em_pz = x[7];
    const lanes em_3 = em_e + ABS(em_pz);
    const lanes em_4 = 1.0 / (em_3 * em_2);
    const lanes em_5 = em_4 * em_2 * em_2;
    const lanes em_6 = COPYSIGN(0.5, em_pz);
    const lanes em_7 = 0.5 + em_6;
    const lanes em_8 = 0.5 - em_6;
    const lanes em_plus = em_7 * em_3 + em_8 * em_5;
    const lanes em_minus = em_8 * em_3 + em_7 * em_5;
    const lanes em_9 = em_4 * em_3 * em_minus;
    const lanes em_slope_x = em_9 * em_1;
    const lanes em_slope_y = em_9 * em_py;
    /* the momentum of mup */
    const lanes mup_px = x[9];
    const lanes mup_e = x[8];
    const lanes mup_1 = mup_px + 1e-25 * COPYSIGN(mup_e, mup_px);
    const lanes mup_py = x[10];
    const lanes mup_2 = mup_1 * mup_1 + mup_py * mup_py;
    const lanes mup_pz = x[11];
    const lanes mup_3 = mup_e + ABS(mup_pz);
    const lanes mup_4 = 1.0 / (mup_3 * mup_2);
    const lanes mup_5 = mup_4 * mup_2 * mup_2;
    const lanes mup_6 = COPYSIGN(0.5, mup_pz);
    const lanes mup_7 = 0.5 + mup_6;
    const lanes mup_8 = 0.5 - mup_6;
    const lanes mup_plus = mup_7 * mup_3 + mup_8 * mup_5;
    const lanes mup_minus = mup_8 * mup_3 + mup_7 * mup_5;
    const lanes mup_9 = mup_4 * mup_3 * mup_minus;
    const lanes mup_slope_x = mup_9 * mup_1;
    const lanes mup_slope_y = mup_9 * mup_py;
    /* the momentum of mum */
    const lanes mum_px = x[13];
    const lanes mum_e = x[12];
    const lanes mum_1 = mum_px + 1e-25 * COPYSIGN(mum_e, mum_px);
    const lanes mum_py = x[14];
    const lanes mum_2 = mum_1 * mum_1 + mum_py * mum_py;
    const lanes mum_pz = x[15];
    const lanes mum_3 = mum_e + ABS(mum_pz);
    const lanes mum_4 = 1.0 / (mum_3 * mum_2);
    const lanes mum_5 = mum_4 * mum_2 * mum_2;
    const lanes mum_6 = COPYSIGN(0.5, mum_pz);
    const lanes mum_7 = 0.5 + mum_6;
    const lanes mum_8 = 0.5 - mum_6;
    const lanes mum_plus = mum_7 * mum_3 + mum_8 * mum_5;
    const lanes mum_minus = mum_8 * mum_3 + mum_7 * mum_5;
    const lanes mum_9 = mum_4 * mum_3 * mum_minus;
    const lanes mum_slope_x = mum_9 * mum_1;
    const lanes mum_slope_y = mum_9 * mum_py;
    /* the rest of the amplitude, up to (lA(a) + lZ(z)) mup */
    const lanes to_piece_mup_1 = mum_slope_x * mup_slope_x + mum_slope_y * mup_slope_y;
    const lanes to_piece_mup_2 = mum_slope_y * mup_slope_x - mum_slope_x * mup_slope_y;
    /* the rest of the amplitude, up to z = zboson(line ep lZ(*) em) */
    const lanes to_z_1 = ep_slope_x - em_slope_x;
    const lanes to_z_2 = ep_slope_y - em_slope_y;
    const lanes to_z_3 = ep_plus * em_plus;
    const lanes to_z_4 = to_z_3 * (to_z_2 * to_z_2 + to_z_1 * to_z_1);
    const lanes to_z_5 = to_z_4 - mz_sq;
    const lanes to_z_6 = 1.0 / (mz_wz_sq + to_z_5 * to_z_5);
    const lanes to_z_7 = to_z_6 * to_z_5;
    const lanes to_z_8 = to_z_6 * mz_wz;
    /* the rest of the amplitude, up to a = photon(line ep lA(*) em) */
    const lanes to_a_1 = 1.0 / to_z_4;
    const lanes to_a_2 = gz_sw2_sq * to_z_8;
    const lanes to_a_3 = e_sq * to_a_1;
    const lanes to_a_4 = gz_sw2_sq * to_z_7 + to_a_3;
    const lanes to_a_5 = gz_sw2_2 * to_z_8;
    const lanes to_a_6 = gz_sw2_2 * to_z_7 + to_a_3;
    const lanes to_a_7 = gz_sw2_3 * to_z_8;
    const lanes to_a_8 = gz_sw2_3 * to_z_7 + to_a_3;
    /* the rest of the amplitude, up to ep */
    const lanes to_ep_1 = mum_slope_x - em_slope_x;
    const lanes to_ep_2 = em_slope_y - mum_slope_y;
    const lanes to_ep_3 = to_piece_mup_1 - mup_slope_x * em_slope_x - mup_slope_y * em_slope_y;
    const lanes to_ep_4 = mup_slope_x * em_slope_y - to_piece_mup_2 - mup_slope_y * em_slope_x;
    const lanes to_ep_5 = mup_slope_x - em_slope_x;
    const lanes to_ep_6 = em_slope_y - mup_slope_y;
    const lanes to_ep_7 = to_piece_mup_1 - mum_slope_x * em_slope_x - mum_slope_y * em_slope_y;
    const lanes to_ep_8 = to_piece_mup_2 + mum_slope_x * em_slope_y - mum_slope_y * em_slope_x;
    /* amplitude = line mum (lA(a) + lZ(z)) mup */
    const lanes amplitude_1 = to_ep_7 - ep_slope_x * to_ep_5 + ep_slope_y * to_ep_6;
    const lanes amplitude_2 = ep_slope_x * to_ep_6 - to_ep_8 + ep_slope_y * to_ep_5;
    const lanes amplitude_3 = to_ep_3 - ep_slope_x * to_ep_1 + ep_slope_y * to_ep_2;
    const lanes amplitude_4 = ep_slope_x * to_ep_2 - to_ep_4 + ep_slope_y * to_ep_1;
    /* the sum over polarisations and colours */
    const lanes sum_1 = amplitude_1 * amplitude_1 + amplitude_2 * amplitude_2;
    const lanes sum_2 = amplitude_3 * amplitude_3;
    const lanes sum_3 = amplitude_4 * amplitude_4;
    const lanes sum_4 = to_z_3 * mup_plus * mum_plus * 0.25 * (4.0 * (to_a_2 * to_a_2
        + to_a_4 * to_a_4) * sum_1 + 4.0 * (to_a_5 * to_a_5
        + to_a_6 * to_a_6) * (sum_2 + sum_3 + sum_2 + sum_3)
        + 4.0 * (to_a_7 * to_a_7 + to_a_8 * to_a_8) * sum_1);
    y[0] = sum_4;
}

static void ee_mumu_derive(ee_mumu_params *par) {
    ee_mumu_me2_setup(par->values, par->me2);
}

void ee_mumu_init(ee_mumu_params *par) {
    memset(par, 0, sizeof *par);
    par->values[0] = 132.507; /* alpha_inv */
    par->values[1] = 1.16639e-05; /* gf */
    par->values[2] = 91.188; /* mz */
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
