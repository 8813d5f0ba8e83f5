#include "support/truchas.h"

void write_truchas_case(const char *name) {
    run("ln -sfn \"$EH_REFERENCE_DIR/truchas\" truchas && cp \"$PROJECT/tests/data/%s.yaml\" "
        "case.yaml",
        name);
}
