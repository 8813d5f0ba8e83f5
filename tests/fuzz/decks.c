/* The libFuzzer target for the deck parser that IMPORT names. */
#include <stdint.h>
#include <string.h>

#include "base/encoding.h"
#include "base/log.h"
#include "support/imports.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    eh_log_set_muted(true);
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {EH_NEW(char, size + 1), size};
    memcpy(text.data, data, size);
    EH_SCOPED(eh_case_destroy) eh_case settings = {0};
    if (eh_decode_text(&text) == EH_OK) (void)IMPORT(text.data, size % 2, &settings);
    return 0;
}
