/* solver.graphics_output: the fields at every step of one solution, as a VTKHDF series. */
#pragma once

#include "field/field.h"

/* Solve as eh_field_solve does. With graphics_output on, also write OUTPUT.fields-NUMBER.hdf.series
 * beside `output_path`.  */
eh_status eh_field_solve_and_draw(eh_field *field, int interval, const eh_mesh *mesh,
                                  const char *output_path, int number, eh_solution *solution);
