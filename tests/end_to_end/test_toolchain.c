/* How the tools fit together: pipes, names, stale files and failures. */
#include "support/cases.h"

START_TEST(the_pipe_runs_and_names_its_files_after_the_case) {
    write_ball_case();
    assert_contains(
        run("eh-mesh case.yaml | eh-source case.yaml - | eh-solve case.yaml - | eh-post summary -")
            .output,
        "region ball: ");
    ck_assert_str_eq(run("ls *.h5").output, "case.joule.h5\ncase.mesh.h5\ncase.source.h5\n");
    ck_assert_str_eq(run("echo case.source.h5 | mpirun -n 2 eh-solve case.yaml - -o two.h5").output,
                     "two.h5\n");
    assert_close(power_of(summary_of("two.h5")), power_of(summary_of("case.joule.h5")), 1e-6);
}

START_TEST(paths_are_relative_to_the_case_and_files_stand_alone) {
    write_ball_case();
    const char *const path = run("mkdir 'é a' && mv case.yaml ball.geo 'é a' && LC_ALL=de_DE.UTF-8 "
                                 "eh-run 'é a/case.yaml' -o 'x y/z/'")
                                 .output;
    ck_assert_str_eq(path, "x y/z/joule.h5\n");
    run("mv 'x y/z/joule.h5' . && rm -r 'x y' 'é a'");
    ck_assert_double_gt(
        csv_value(run("eh-post probe joule.h5 --field q --point 0.01,0.01,0").output, 0, "q"), 0);
}

START_TEST(an_edited_section_makes_the_upstream_file_stale) {
    write_ball_case();
    solve_with("-q");
    run("sed 's/1 kHz/1000  # the same/; s/1.0e6/2e6/' case.yaml > same.yaml && eh-solve same.yaml "
        "out/source.h5");
    run("sed 's/1 kHz/2 kHz/' case.yaml > source.yaml && sed 's/unit: mm/unit: cm/' case.yaml > "
        "mesh.yaml");
    assert_exit("eh-solve source.yaml out/source.h5", 2,
                "source.yaml:13: source.frequency: out/source.h5 was made from a different "
                "\"source\" section; rerun eh-source");
    run("eh-source source.yaml out/mesh.h5");
    assert_exit("eh-solve mesh.yaml out/source.h5", 2, "rerun eh-mesh");
    assert_exit("eh-solve case.yaml out/source.h5 --set source.frequency=50", 2, "rerun eh-source");
    assert_exit("echo 'h = 3;' >> ball.geo && eh-source case.yaml out/mesh.h5", 2,
                "ball.geo has changed since out/mesh.h5 was made; rerun eh-mesh");
}

START_TEST(an_upstream_override_is_not_an_edit) {
    write_ball_case();
    run("eh-mesh case.yaml --set mesh.parameters.h=5 | eh-source case.yaml - --set "
        "source.frequency=50 | eh-solve case.yaml -");
    assert_close(number_at(summary_of("case.joule.h5"), "intervals.0.frequency"), 50, 0);
    assert_exit("sed -i 's/1 kHz/2 kHz/' case.yaml && eh-solve case.yaml case.source.h5", 2,
                "has been edited since; rerun eh-source");
}

START_TEST(every_tool_answers_the_common_options) {
    write_ball_case();
    const char *const tools[] = {"eh-post",  "eh-mesh", "eh-source",
                                 "eh-solve", "eh-heat", "eh-run"};
    add_heating("end_time: 1");
    for (int i = 0; i < EH_COUNT(tools); i++) {
        assert_contains(run("%s --help", tools[i]).output, "Usage: ");
        assert_contains(run("%s --version", tools[i]).output, EH_VERSION);
        assert_exit(tools[i], 2, "--help");
        assert_exit(text_of("%s --quite", tools[i]), 2, "did you mean --quiet?");
        if (i == 0) continue;
        ck_assert_str_eq(run("%s case.yaml --check && ls", tools[i]).output,
                         "ball.geo\ncase.yaml\n");
        assert_exit(text_of("%s case.yaml --check --set solver.cg_tol=1", tools[i]), 2,
                    "out of range");
    }
}

START_TEST(the_wrong_input_is_named_as_such) {
    write_ball_case();
    solve_with("-q");
    assert_exit("eh-solve case.yaml out/mesh.h5", 2,
                "this is a mesh file, but a source file is needed");
    assert_exit("eh-solve out/source.h5 case.yaml", 2, "give the case first");
    assert_exit("true | eh-source case.yaml -", 2, "no file name came on standard input");
    assert_exit("eh-post probe out/mesh.h5 --field B --point 0,0,0", 2, "holds no fields");
    assert_exit("eh-post probe out/joule.h5 --field B --point 10,10,10", 2, "outside the mesh");
    assert_exit("eh-post probe out/joule.h5 --field B --point 0,0,0 --interval 1", 2,
                "from 0 to 0");
}

START_TEST(no_output_overwrites_an_input) {
    write_ball_case();
    solve_with("-q");
    const char *const lines[] = {"eh-mesh case.yaml -o case.yaml",
                                 "eh-mesh case.yaml -o ./ball.geo",
                                 "eh-solve case.yaml out/source.h5 -o out/source.h5",
                                 "eh-post vtk out/joule.h5 -o out/joule.h5"};
    for (int i = 0; i < EH_COUNT(lines); i++) assert_exit(lines[i], 2, "would overwrite an input");
}

START_TEST(a_failed_or_interrupted_write_keeps_the_earlier_file) {
    write_ball_case();
    solve_with("-q");
    run("cp -r out earlier");
    assert_exit("ulimit -f 40 && eh-source case.yaml out/mesh.h5 -o out/source.h5", 1,
                "out/source.h5: cannot write the file");
    assert_exit("eh-source case.yaml out/mesh.h5 -o missing/source.h5", 1, "folder exists");
    assert_exit(
        "eh-solve case.yaml out/source.h5 -o out/joule.h5 --set solver.stepping=plain --set "
        "solver.steps_per_cycle=100000 &\n"
        "until ls -A out | grep -q '^[.]joule'; do sleep 0.05; done; sleep 0.2; kill $!; wait $!",
        143, "interrupted");
    ck_assert_int_eq(shell("diff -r earlier out").status, 0);
}

START_TEST(probes_take_tables_and_mark_what_does_not_exist) {
    write_ball_case();
    solve_with("-q");
    write_file("points.csv",
               "Sensors\r\nx [mm];y [mm];z [mm]\r\n5,5;5;5\r\n25;25;25\r\n99;0;0\r\n");
    const outcome e = run("eh-post probe out/joule.h5 --field E --points points.csv");
    assert_contains(e.output, "x,y,z,Ex_re,Ex_im,Ey_re,Ey_im,Ez_re,Ez_im\n0.0055,0.005,0.005,");
    assert_contains(e.errors, "1 of 3 points lie outside");
    ck_assert(isfinite(csv_value(e.output, 0, "Ex_im")) && isnan(csv_value(e.output, 1, "Ex_im")));
    const char *const q =
        run("eh-post probe out/joule.h5 --field q --points points.csv --raw").output;
    ck_assert(csv_value(q, 0, "q") > 0 && csv_value(q, 1, "q") == 0 && isnan(csv_value(q, 2, "q")));
}

int main(void) {
    return RUN_TESTS(the_pipe_runs_and_names_its_files_after_the_case,
                     paths_are_relative_to_the_case_and_files_stand_alone,
                     an_edited_section_makes_the_upstream_file_stale,
                     an_upstream_override_is_not_an_edit, every_tool_answers_the_common_options,
                     the_wrong_input_is_named_as_such, no_output_overwrites_an_input,
                     a_failed_or_interrupted_write_keeps_the_earlier_file,
                     probes_take_tables_and_mark_what_does_not_exist);
}
