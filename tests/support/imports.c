#include "support/imports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/yaml_reader.h"
#include "decks/calculix/calculix.h"
#include "decks/truchas/truchas.h"
#include "decks/writer.h"
#include "mesh/import/cutting.h"
#include "mesh/import/inp.h"

static eh_status draft_blocks(eh_draft *draft, const char *path) {
    for (int block = 0; block < (strstr(path, "air") ? 3 : 2); block++) {
        eh_cell cell = eh_cell_empty();
        for (int i = 0; i < 4; i++)
            cell.node[i] = eh_draft_add_node(draft, eh_step(eh_axis(i), 2 * block, eh_axis(0)), 0);
        eh_draft_add_cell(draft, cell, 0, eh_groups_add(&draft->mesh.regions, block + 1, NULL));
        if (block < 2)
            EH_PUSH(draft->tagged, draft->tagged_count,
                    (eh_tagged_face){eh_cell_side(&cell, 0),
                                     eh_groups_add(&draft->mesh.face_sets, block + 1, NULL)});
    }
    return EH_OK;
}

static eh_status read_back(eh_translation *job, bool skips_unsupported, eh_case *settings) {
    EH_TRY(eh_translation_finish(job, skips_unsupported));
    EH_AUTO char *const text = eh_translation_text(job);
    eh_case_destroy(settings);
    settings->path = eh_text_copy("case.yaml");
    if (eh_yaml_parse(text, settings->path, true, &settings->root) == EH_OK &&
        eh_case_resolve(settings) == EH_OK)
        return EH_OK;
    fprintf(stderr, "the written case is not valid: %s\n%s", eh_error_message(), text);
    abort();
}

eh_status import_truchas(const char *text, bool skips_unsupported, eh_case *settings) {
    EH_SCOPED(eh_translation_destroy)
    eh_translation job = eh_translation_create("deck.inp", "case.yaml");
    eh_translate_truchas(&job, text, draft_blocks);
    return read_back(&job, skips_unsupported, settings);
}

eh_status import_calculix(const char *text, bool skips_unsupported, eh_case *settings) {
    EH_SCOPED(eh_inp_model_destroy) eh_inp_model model = {0};
    EH_TRY(eh_cards_parse(&model.deck, text, "deck.inp"));
    EH_TRY(eh_inp_model_create(&model));
    EH_SCOPED(eh_translation_destroy)
    eh_translation job = eh_translation_create("deck.inp", "case.yaml");
    eh_translate_calculix(&job, &model);
    EH_TRY(read_back(&job, skips_unsupported, settings));
    EH_SCOPED(eh_draft_destroy) eh_draft solids = {0};
    EH_SCOPED(eh_draft_destroy) eh_draft shells = {.is_shell = true};
    EH_TRY(eh_inp_draft(&solids, &model));
    EH_TRY(eh_draft_cut_cells(&solids));
    return eh_inp_draft(&shells, &model);
}
