#include "case/read/resolve.h"
#include "case/yaml_reader.h"
#include "post/folding.h"
#include "support/harness.h"

/* A field along z is what pec planes through z and a pmc plane across it imply. */
static eh_vec3 magnetic(eh_vec3 at) {
    return (eh_vec3){at.x * at.z, at.y * at.z, 1 - at.z * at.z};
}
static eh_vec3 electric(eh_vec3 at) {
    return (eh_vec3){-at.y, at.x, 0};
}

START_TEST(any_point_folds_into_the_sector_and_its_fields_come_back) {
    for (int trial = 0; trial < 200; trial++) {
        EH_SCOPED(eh_case_destroy) eh_case case_file = {.path = eh_text_copy("case.yaml")};
        assert_ok(eh_yaml_parse(
            text_of("mesh: {file: a.step, symmetry: z, wedge: {angle: %.12g, start: %g}}",
                    180.0 / (2 + random_below(40)), random_between(-400, 400)),
            "case", false, &case_file.root));
        assert_ok(eh_case_resolve(&case_file));
        const eh_folding folding = {case_file.settings.mesh.sector, {1, 1, -1}, 0};
        const eh_vec3 point = random_point(1);
        const eh_image image = eh_fold(&folding, point);
        for (int i = 0; i < 3; i++)
            ck_assert(eh_mirror_height(&folding.sector.mirrors[i], image.point) > -1e-12);
        ck_assert(eh_distance(eh_unfold(&image, magnetic(image.point), true), magnetic(point)) <
                  1e-12);
        ck_assert(eh_distance(eh_unfold(&image, electric(image.point), false), electric(point)) <
                  1e-12);
    }
}

int main(void) {
    return RUN_TESTS(any_point_folds_into_the_sector_and_its_fields_come_back);
}
