#include "meshing/recipe.h"

#include "config/formats.h"
#include "config/mesh_rules.h"

#include <stdlib.h>

static void settle_order(eh_recipe *recipe) {
    const eh_node *const order = eh_node_get(recipe->section, "order");
    recipe->is_quadratic = order ? order->number == 2 : recipe->chooses_sizes;
    recipe->fineness = eh_fineness_of(recipe->section, recipe->is_quadratic);
}

void eh_recipe_create(eh_recipe *recipe, const eh_case *settings, const eh_node *section,
                      bool for_field) {
    *recipe = (eh_recipe){settings,
                          section,
                          eh_case_file(settings, eh_node_get(section, "file")),
                          eh_sector_of(section),
                          .for_field = for_field,
                          .adds_air = for_field && eh_case_adds_air(settings)};
    recipe->chooses_sizes = eh_node_get(section, "accuracy") || eh_node_get(section, "size") ||
                            eh_is_cad(eh_format_of(recipe->path)) ||
                            recipe->sector.is_axisymmetric ||
                            (recipe->adds_air && recipe->sector.count > 0);
    settle_order(recipe);
}

void eh_recipe_destroy(eh_recipe *recipe) {
    free(recipe->path);
}

void eh_recipe_choose_sizes(eh_recipe *recipe) {
    recipe->chooses_sizes = true;
    settle_order(recipe);
}
