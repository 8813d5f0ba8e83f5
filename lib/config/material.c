#include "config/material.h"

#include "base/text.h"

eh_status eh_find_material(const eh_case *settings, const eh_node *region,
                           const eh_node **material) {
    const eh_node *const name =
        region->kind == EH_NODE_MAP ? eh_node_get(region, "material") : region;
    const eh_node *const materials = eh_case_section(settings, "materials");
    *material = eh_node_get(materials, name->text);
    if (*material || eh_text_equal_any_case(name->text, "vacuum")) return EH_OK;
    eh_spelling spelling = {.word = name->text};
    eh_spelling_offer(&spelling, "vacuum");
    for (int i = 0; materials && i < materials->count; i++)
        eh_spelling_offer(&spelling, materials->children[i]->key);
    if (spelling.best)
        return EH_REFUSE_AT(name, "unknown material \"%s\"; did you mean \"%s\"?", name->text,
                            spelling.best);
    return EH_REFUSE_AT(
        name, "unknown material \"%s\"; define it under materials, or write vacuum for air",
        name->text);
}

eh_status eh_material_load(eh_material *material, const eh_case *settings, const eh_node *region) {
    const eh_node *entry = NULL;
    EH_TRY(eh_find_material(settings, region, &entry));
    *material = (eh_material){"vacuum", 0, 1, 1};
    if (entry)
        *material = (eh_material){entry->key, eh_node_number(entry, "electrical_conductivity"),
                                  eh_node_number(entry, "relative_permeability"),
                                  eh_node_number(entry, "relative_permittivity")};
    return EH_OK;
}
