/* The commands of eh-post that draw. */
#pragma once

#include "base/options.h"

extern const eh_command eh_plot_command, eh_report_command;

eh_status eh_post_plot(const eh_arguments *arguments);
eh_status eh_post_report(const eh_arguments *arguments);
