/* Can the temperatures of a finished run be trusted? */
#pragma once

#include "coupling/heating.h"

/* Warn of tables that they went beyond, of one that no solid stands, of a heated zone that the mesh
 * does not resolve, and of a field that lagged behind them. */
void eh_check_temperatures(const eh_heating *heating);
