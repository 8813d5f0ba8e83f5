#include "base/process.h"

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127 };

static volatile sig_atomic_t child, received_signal;

char *eh_sibling_program(const char *name) {
    EH_AUTO char *const self = realpath("/proc/self/exe", NULL);
    return self ? eh_path_beside(self, name) : eh_text_copy(name);
}

void eh_catch_stop_signals(void (*handler)(int)) {
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < EH_COUNT(signals); i++)
        if (signal(signals[i], handler) == SIG_IGN) signal(signals[i], SIG_IGN);
}

static void pass_on(int number) {
    received_signal = number;
    if (child > 0) kill(child, number);
}

_Noreturn static void become(const eh_words *line) {
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* a killed parent must not leave it writing */
    char **const words = EH_NEW(char *, line->count + 1);
    memcpy(words, line->words, (size_t)line->count * sizeof *words);
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
    /* OpenBLAS would start threads that only spin. */
    setenv("OPENBLAS_NUM_THREADS", "1", 0);
    execvp(words[0], words);
    _exit(NOT_STARTED);
}

static eh_status interpret(const char *program, int outcome) {
    if (WIFSIGNALED(outcome))
        return EH_FAIL("%s was ended by a signal (%s); if it was killed, memory may have run out",
                       program, strsignal(WTERMSIG(outcome)));
    if (WEXITSTATUS(outcome) == NOT_STARTED)
        return EH_FAIL("cannot start %s; check that it is installed", program);
    if (WEXITSTATUS(outcome) == EH_OK) return EH_OK;

    /* The program has printed its own message. */
    eh_error_set("%s", "");
    return WEXITSTATUS(outcome) == EH_BAD_INPUT ? EH_BAD_INPUT : EH_FAILED;
}

eh_status eh_process_run(const eh_words *line) {
    eh_catch_stop_signals(pass_on);
    const pid_t started = fork();
    if (started < 0) return EH_FAIL("cannot start %s: %s", line->words[0], strerror(errno));
    if (started == 0) become(line);

    child = started;
    int outcome = 0;
    while (waitpid(started, &outcome, 0) < 0 && errno == EINTR) continue;
    child = 0;

    /* Now that the child has cleaned up, die of the signal that was passed on to it. */
    if (received_signal) {
        if (!WIFSIGNALED(outcome))
            eh_log_exit_status(EH_FAIL("interrupted")); /* mpirun drops the message of its ranks */

        signal(received_signal, SIG_DFL);
        raise(received_signal);
    }
    return interpret(eh_path_name(line->words[0]), outcome);
}
