#include "mesh/gmsh/geo.h"

#include "base/atomic_file.h"
#include "base/encoding.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/words.h"
#include "io/script.h"
#include "mesh/gmsh/session.h"

#include <ctype.h>
#include <gmshc.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_SCRIPT = 256 << 20 };

static const char script_remedy[] = "correct the script";

/* DefineConstant keeps a value that is there already. */
static eh_status set_parameter(const char *path, const eh_named_value *parameter) {
    if (!*parameter->name.text || isdigit((unsigned char)*parameter->name.text) ||
        !eh_script_uses(path, parameter->name.text))
        return EH_REFUSE_AT(parameter->name.place,
                            "the script has no such constant; check the spelling, or declare it "
                            "with DefineConstant[%s = 1];",
                            parameter->name.text);

    EH_AUTO char *const line = eh_format("%s = %.17g;\n", parameter->name.text, parameter->value);
    return eh_place_context(
        parameter->name.place,
        eh_gmsh_merge_bytes(line, strlen(line), "name a constant of the script"));
}

/* A plain assignment in the script silently beats the value from outside. So the value is read
 * back, through Gmsh's ONELAB database. */
static eh_status check_parameter_holds(const eh_named_value *parameter) {
    EH_AUTO char *const question =
        eh_format("SetNumber(\"Eddyheat/value\", %s);\n", parameter->name.text);
    EH_TRY(eh_place_context(
        parameter->name.place,
        eh_gmsh_merge_bytes(question, strlen(question), "name a constant of the script")));

    EH_GMSH_AUTO double *value = NULL;
    size_t count = 0;
    int code = 0;
    gmshOnelabGetNumber("Eddyheat/value", &value, &count, &code);
    if (count == 1 && value[0] == parameter->value) return EH_OK;

    return EH_REFUSE_AT(parameter->name.place,
                        "the script assigns its own value to %s, so this one has no effect; there, "
                        "write DefineConstant[%s = %g]; instead",
                        parameter->name.text, parameter->name.text, count == 1 ? value[0] : 1);
}

/* Gmsh runs NAME.opt after any file that it merges, but not after one that it includes. */
static eh_status include(const char *path) {
    EH_AUTO char *const folder = *path == '/' ? NULL : realpath(".", NULL);
    EH_AUTO char *const whole = folder ? eh_format("%s/%s", folder, path) : eh_format("%s", path);
    const char quote = strchr(whole, '"') ? '\'' : '"';
    EH_AUTO char *const line = eh_format("Include %c%s%c;\n", quote, whole, quote);
    return eh_gmsh_merge_bytes(line, strlen(line), script_remedy);
}

static eh_status check_option_files(const char *path) {
    EH_AUTO char *const own = eh_format("%s.opt", path);
    if (access(own, F_OK) == 0) eh_note("%s is not read; Include it if the mesh needs it", own);

    EH_SCOPED(eh_words_destroy) eh_words merged = {0};
    eh_script_merged_files(&merged, path);
    for (int i = 0; i < merged.count; i++) {
        EH_AUTO char *const options = eh_format("%s.opt", merged.words[i]);
        if (access(options, F_OK) == 0)
            return EH_REFUSE("the script merges %s, so Gmsh would also run %s as a script; remove "
                             "or rename that file",
                             merged.words[i], options);
    }
    return EH_OK;
}

/* Gmsh reads only plain UTF-8. Any other script is decoded into a hidden file beside it, where its
 * relative paths still hold. */
static eh_status run_script(const char *path) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes raw = {0};
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
    EH_TRY(eh_file_read(path, LARGEST_SCRIPT, &raw));
    text = (eh_bytes){EH_CLONE(char, raw.data, raw.size + 1), raw.size};
    EH_TRY(eh_decode_text(&text));

    const bool is_plain = text.size == raw.size && memcmp(text.data, raw.data, raw.size) == 0;
    EH_SCOPED(eh_atomic_file_destroy) eh_atomic_file decoded = {0};
    if (!is_plain) {
        /* In a folder that cannot be written, run it from memory. */
        if (eh_atomic_file_create(&decoded, path) != EH_OK)
            return eh_gmsh_merge_bytes(text.data, text.size, script_remedy);
        EH_TRY(eh_file_write(decoded.temporary, text.data, text.size));
    }
    return include(is_plain ? path : decoded.temporary);
}

eh_status eh_geo_run(const char *path, eh_named_values parameters) {
    EH_TRY(check_option_files(path));
    for (int i = 0; i < parameters.count; i++) EH_TRY(set_parameter(path, &parameters.items[i]));
    EH_TRY(run_script(path));
    for (int i = 0; i < parameters.count; i++) EH_TRY(check_parameter_holds(&parameters.items[i]));
    return EH_OK;
}
