/* Manufactured solutions on the unit cube. */
#include "case/read/resolve.h"
#include "fem/lagrange_linear.h"
#include "mesh/geometry.h"
#include "parallel/parallel.h"
#include "support/harness.h"
#include "support/lattice.h"
#include "thermal/integrator.h"
#include "thermal/limiter.h"

static const eh_shape *const shapes[] = {&eh_tetrahedron, &eh_pyramid, &eh_wedge, &eh_hexahedron};

typedef struct {
    eh_case case_file;
    eh_material material;
    eh_mesh mesh;
    eh_h1_space space;
    eh_conditions conditions;
    eh_thermal_operator thermal;
    eh_integrator integrator;
} cube;

static void create_cube(cube *made, eh_mesh mesh, const char *material, const char *boundaries) {
    assert_ok(eh_parallel_start());
    write_file("c.yaml", text_of("mesh: {file: a.geo, unit: m}\nmaterials: {m: {%s}}\nregions: {1: "
                                 "m}\nheat: {boundaries: [%s]}\n",
                                 material, boundaries));
    assert_ok(eh_case_read(&made->case_file, "c.yaml"));
    assert_ok(eh_case_resolve(&made->case_file));
    made->material = made->case_file.settings.regions.items[0].material;
    made->mesh = mesh;
    assert_ok(eh_h1_space_create(&made->space, &made->mesh));
    EH_AUTO bool *const is_exposed = EH_NEW(bool, mesh.face_count);
    for (eh_index face = 0; face < mesh.face_count; face++) is_exposed[face] = true;
    assert_ok(eh_conditions_create(&made->conditions, &made->case_file.settings, &made->space,
                                   &made->material, is_exposed));
    assert_ok(eh_thermal_operator_create(&made->thermal, &made->space, &made->material,
                                         &made->conditions, 300));
    eh_integrator_create(&made->integrator, &made->thermal, 0, 300);
}

static void destroy_cube(cube *made) {
    eh_integrator_destroy(&made->integrator);
    eh_thermal_operator_destroy(&made->thermal);
    eh_conditions_destroy(&made->conditions);
    eh_h1_space_destroy(&made->space);
    eh_mesh_destroy(&made->mesh);
    eh_case_destroy(&made->case_file);
}

/* It meets insulated faces in z, and in y faces with ∂Φ/∂n = 0 too. */
static double bump(eh_vec3 at) {
    return 100 * sin(M_PI * at.x) * (2 + cos(M_PI * at.y) * cos(M_PI * at.z));
}

static double minus_laplacian_of_bump(eh_vec3 at) {
    return M_PI * M_PI * (3 * bump(at) - 400 * sin(M_PI * at.x));
}

/* With k = 1 + (T − 300) / 100, the potential Φ = bump gives T = 200 + 100 √(1 + Φ / 50). */
static double steady_error(const eh_shape *shape, int n) {
    eh_mesh mesh = lattice_mesh(shape, n, 0, 1);
    for (eh_index node = 0; node < mesh.node_count; node++) {
        const eh_vec3 at = mesh.nodes[node];
        mesh.nodes[node] =
            eh_axpy(at, 0.05 * sin(M_PI * at.x) * sin(2 * M_PI * at.y) * sin(M_PI * at.z),
                    (eh_vec3){1, 1, -1});
    }
    EH_SCOPED(destroy_cube) cube c = {0};
    create_cube(&c, mesh, "thermal_conductivity: {polynomial: [1, 0.01], about: 300}",
                "{faces: [1, 2], type: temperature, temperature: 300}");
    EH_AUTO double *const powers = EH_NEW(double, mesh.cell_count + mesh.face_count);
    for (eh_index cell = 0; cell < mesh.cell_count; cell++)
        powers[cell] = eh_cell_volume(mesh.nodes, &mesh.cells[cell]) *
                       minus_laplacian_of_bump(eh_cell_center(mesh.nodes, &mesh.cells[cell]));
    eh_thermal_operator_spread(&c.thermal, powers, c.thermal.power);
    double lost = 0, squares = 0;
    bool converged = false;
    assert_ok(eh_integrator_settle(&c.integrator, &lost, &converged));
    ck_assert(converged);
    for (eh_index node = 0; node < mesh.node_count; node++)
        squares +=
            c.thermal.sites[node].volume * eh_square(c.integrator.now.temperature[node] - 200 -
                                                     100 * sqrt(1 + bump(mesh.nodes[node]) / 50));
    return sqrt(squares);
}

START_TEST(each_shape_of_cell_converges_at_second_order) {
    for (int i = 0; i < EH_COUNT(shapes); i++) {
        const double order = log2(steady_error(shapes[i], 10) / steady_error(shapes[i], 20));
        printf("%s: order %.3f in space\n", shapes[i]->name, order);
        ck_assert_double_eq_tol(order, 2, 0.02);
    }
}

/* One hexahedron has eight like nodes: c T' = 6 h (T_ambient − T). With c = T / 50 and h = 1, the
 * solution T = 300 + 100 t² needs the ambient 300 + 200 t + 100 t² + 200 t³ / 3. */
static double transient_error(int step_count) {
    EH_SCOPED(destroy_cube) cube c = {0};
    create_cube(&c, lattice_mesh(&eh_hexahedron, 1, 0, 1),
                "density: 1, specific_heat: {polynomial: [0, 0.02]}, thermal_conductivity: 1",
                "{faces: rest, type: convection, coefficient: 1, ambient_temperature: {polynomial: "
                "[300, 200, 100, 66.666666666666667]}}");
    double lost = 0;
    for (int i = 1; i <= step_count; i++) {
        eh_heat_step step = {.end_time = (double)i / step_count};
        assert_ok(eh_integrator_try(&c.integrator, &step));
        ck_assert(step.converged);
        eh_integrator_accept(&c.integrator, &step);
        lost += step.lost;
    }
    const double temperature = c.integrator.now.temperature[0];
    assert_close(-lost, (temperature * temperature - 300 * 300) / 100, 1e-8);
    return fabs(temperature - 400);
}

START_TEST(the_steps_converge_at_second_order) {
    const double order = log2(transient_error(20) / transient_error(40));
    printf("order %.3f in time\n", order);
    ck_assert_double_eq_tol(order, 2, 0.02);
}

static double total_enthalpy(cube *c) {
    eh_thermal_state_evaluate(&c->integrator.now, &c->thermal, 0);
    double sum = 0;
    for (eh_index node = 0; node < c->thermal.points.count; node++)
        sum += c->integrator.now.enthalpy[node];
    return sum;
}

START_TEST(the_limiter_keeps_the_bounds_and_the_enthalpy) {
    for (int i = 0; i < EH_COUNT(shapes); i++) {
        EH_SCOPED(destroy_cube) cube c = {0};
        create_cube(&c, lattice_mesh(shapes[i], 4, 0.15, 1),
                    "density: 1, specific_heat: {polynomial: [0, 0.02]}, thermal_conductivity: 1",
                    "");
        double *const temperature = c.integrator.now.temperature;
        for (eh_index node = 0; node < c.mesh.node_count; node++)
            temperature[node] = random_between(290, 410);
        temperature[0] = 280;

        const double before = total_enthalpy(&c);
        double excess = 0;
        assert_ok(eh_limit_temperatures(&c.integrator.now, &c.thermal,
                                        &c.integrator.newton.jacobian.matrix, (eh_span){300, 400},
                                        &excess));
        assert_close(excess, 20, 1e-12);
        assert_close(total_enthalpy(&c), before, 1e-10);
        for (eh_index node = 0; node < c.mesh.node_count; node++)
            ck_assert_double_eq_tol(temperature[node], 350, 50.1);
    }
}

START_TEST(shape_functions_give_back_any_point) {
    for (int i = 0; i < EH_COUNT(shapes); i++) {
        EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = lattice_mesh(shapes[i], 3, 0.15, 1);
        for (eh_index index = 0; index < mesh.cell_count; index++) {
            const eh_cell *const cell = &mesh.cells[index];
            const eh_vec3 corner = mesh.nodes[cell->node[random_below(shapes[i]->corner_count)]];
            const eh_vec3 point = eh_between(corner, eh_cell_center(mesh.nodes, cell),
                                             index % 3 ? random_between(0, 1) : 0);
            double values[EH_MOST_CORNERS];
            eh_nodal_shapes(mesh.nodes, cell, point, values);
            eh_vec3 found = {0};
            for (int k = 0; k < shapes[i]->corner_count; k++)
                found = eh_axpy(found, values[k], mesh.nodes[cell->node[k]]);
            ck_assert_double_le(eh_distance(found, point), 1e-6);
        }
    }
}

int main(void) {
    return RUN_TESTS(
        each_shape_of_cell_converges_at_second_order, the_steps_converge_at_second_order,
        the_limiter_keeps_the_bounds_and_the_enthalpy, shape_functions_give_back_any_point);
}
