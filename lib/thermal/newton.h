/* Solves rate × (enthalpy − target) = flow for the temperatures, by an inexact Newton method
 * (Dembo, Eisenstat and Steihaug, SIAM J. Numer. Anal. 19, 1982) that keeps its Jacobian while that
 * works well. A rate of 0 is the steady state. All calls are collective. */
#pragma once

#include "thermal/jacobian.h"

typedef struct {
    const eh_thermal_operator *thermal;
    eh_jacobian jacobian;
    int age; /* the equations solved since that was assembled */
} eh_newton;

/* It borrows the operator. */
void eh_newton_create(eh_newton *newton, const eh_thermal_operator *thermal);
void eh_newton_destroy(eh_newton *newton);

typedef struct {
    double time, rate;    /* s, 1/s */
    const double *target; /* J, on each node; NULL with a rate of 0 */
    double accuracy;      /* that the temperatures need [K]; with 0, the heat balances to 1e-9 */
} eh_heat_equation;

/* Starts from the state's temperatures. Not converging is no failure, but is told in
 * `converged`. */
eh_status eh_newton_solve(eh_newton *newton, eh_heat_equation equation, eh_thermal_state *state,
                          bool *converged);
