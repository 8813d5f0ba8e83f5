#include "base/memory.h"
#include "base/text.h"
#include "plot/commands.h"
#include "post/commands.h"

#include <string.h>

static const eh_command overview = {
    "eh-post",
    "Usage: eh-post COMMAND FILE.h5 [OPTIONS]\n\n"
    "  summary   print the main figures of a file\n"
    "  probe     print a field at points, as CSV\n"
    "  plot      draw a field or curves, as PNG or SVG\n"
    "  report    write one HTML page of a result\n"
    "  vtk       export for ParaView\n\n"
    "FILE.h5 may be - to read its path from standard input. eh-post COMMAND --help says more.",
    (const eh_option[]){{0}}};

static const struct {
    const char *name;
    const eh_command *command;
    eh_tool *run;
} commands[] = {
    {"summary", &eh_summary_command, eh_post_summary},
    {"probe", &eh_probe_command, eh_post_probe},
    {"plot", &eh_plot_command, eh_post_plot},
    {"report", &eh_report_command, eh_post_report},
    {"vtk", &eh_vtk_command, eh_post_vtk},
};

static eh_status refuse_command(const eh_arguments *arguments) {
    if (arguments->operand_count == 0) return EH_REFUSE_USAGE("no command is given");
    return EH_REFUSE_USAGE("unknown command \"%s\"; use summary, probe, plot, report or vtk",
                           arguments->operands[0]);
}

int main(int argc, char **argv) {
    int first = 1;
    while (first < argc && argv[first][0] == '-') first++;
    for (int i = 0; first < argc && i < EH_COUNT(commands); i++) {
        if (!eh_text_equal(argv[first], commands[i].name)) continue;
        memmove(argv + 1, argv, (size_t)first * sizeof *argv); /* drop the command's name */
        return eh_main(commands[i].command, argc - 1, argv + 1, commands[i].run);
    }
    return eh_main(&overview, first < argc ? first + 1 : argc, argv, refuse_command);
}
