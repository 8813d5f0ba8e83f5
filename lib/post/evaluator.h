/* One field of a result, evaluated at any point of the whole model. Points are in metres. */
#pragma once

#include "post/points.h"
#include "post/sampler.h"
#include "thermal/span.h"

/* The vector quantities come first. */
enum { EH_JOULE_DENSITY = EH_VECTOR_QUANTITY_COUNT, EH_TEMPERATURE, EH_FIELD_COUNT };

extern const struct eh_field_label {
    const char *name, *unit, *title;
} eh_field_labels[EH_FIELD_COUNT];

/* From the option --field. */
eh_status eh_choose_field(const eh_arguments *arguments, int *field);

/* It borrows the result, and must stay where it was created. */
typedef struct {
    eh_result *result;
    int field;
    eh_sampler sampler;
    eh_fields fields;
    double *temperatures; /* [K] at the points of the solids' mesh */
    eh_span range;        /* of those */
} eh_evaluator;

eh_status eh_evaluator_create(eh_evaluator *evaluator, eh_result *result, int field, bool is_raw);
void eh_evaluator_destroy(eh_evaluator *evaluator);

/* Read the state to evaluate from now on. */
eh_status eh_evaluator_select(eh_evaluator *evaluator, int state);

/* In the units of eh_field_labels. A scalar comes as the x of the real component, and NaN stands
 * where the field is not defined. The caller frees them. */
eh_phasor *eh_evaluate(const eh_evaluator *evaluator, const eh_points *points);

/* Likewise the scalar, or the vector's length over its real and imaginary components. */
double *eh_evaluator_sizes(const eh_evaluator *evaluator, const eh_points *points);

/* Refuse points that all lie outside the mesh, and warn if some do. */
eh_status eh_evaluator_check_reach(const eh_evaluator *evaluator, const eh_points *points);
