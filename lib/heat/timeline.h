/* The times that a heating run must land on. */
#pragma once

#include "config/node.h"
#include "source/schedule.h"

typedef struct {
    double time;
    bool is_output;
} eh_stop;

/* Refuse more outputs or fixed steps than any run could want. */
eh_status eh_timeline_check(const eh_node *heat);

/* The next output time or change of source after `time`, which is before the end. */
eh_stop eh_timeline_next(const eh_node *heat, const eh_schedule *schedule, double time);
