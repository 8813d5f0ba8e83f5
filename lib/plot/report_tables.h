/* The tables of a report, from a file's summary and its settings. */
#pragma once

#include "plot/page.h"
#include "post/result.h"

void eh_report_intervals(const eh_page *page, const json_t *summary);
void eh_report_regions(const eh_page *page, const eh_result *result, const json_t *summary,
                       bool is_celsius);
void eh_report_steps(const eh_page *page, const eh_result *result, const json_t *summary,
                     bool is_celsius);
void eh_report_work(const eh_page *page, const json_t *summary);
void eh_report_setup(const eh_page *page, const eh_result *result, bool is_celsius);
