# What `cmake --install` and `cpack` deliver.
include(GNUInstallDirs)
find_program(EH_HELP2MAN help2man REQUIRED)

# A man page from a tool's --help. Further arguments are the tool's command.
function(eh_add_man_page tool purpose)
  string(JOIN "-" name ${tool} ${ARGN})
  string(JOIN " " ask ${ARGN} --help)
  add_custom_command(OUTPUT ${name}.1.gz
    COMMAND ${EH_HELP2MAN} --no-info --name=${purpose} --help-option=${ask} "--manual=Eddyheat manual"
            "--version-string=${name} (Eddyheat) ${PROJECT_VERSION}"
            --include=${CMAKE_CURRENT_SOURCE_DIR}/see-also.h2m --output=${name}.1 $<TARGET_FILE:${tool}>
    COMMAND gzip -9nf ${name}.1
    DEPENDS ${tool} see-also.h2m VERBATIM)
  add_custom_target(man_${name} ALL DEPENDS ${name}.1.gz)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  if(NOT ARGN)
    install(TARGETS ${tool})
  endif()
endfunction()

eh_add_man_page(eh-mesh "mesh the parts and the air of an induction-heating case")
eh_add_man_page(eh-source "put the coils' field on a mesh")
eh_add_man_page(eh-solve "solve for the eddy currents and the Joule heat")
eh_add_man_page(eh-heat "solve for the temperature, with the field")
eh_add_man_page(eh-import "turn a Truchas or CalculiX deck into a case")
eh_add_man_page(eh-run "run all the stages of an induction-heating case")
eh_add_man_page(eh-post "look into an Eddyheat result")
eh_add_man_page(eh-post "print the main figures of results" summary)
eh_add_man_page(eh-post "print a field at points" probe)
eh_add_man_page(eh-post "draw a field or curves" plot)
eh_add_man_page(eh-post "write an HTML page of a result" report)
eh_add_man_page(eh-post "export a result for ParaView" vtk)

set(root ${PROJECT_SOURCE_DIR})
set(shared ${CMAKE_INSTALL_DATADIR}/eddyheat)
set(manual ${CMAKE_INSTALL_DATADIR}/doc/eddyheat)
install(FILES ${root}/schemas/case.schema.json ${root}/schemas/files.json DESTINATION ${shared}/schemas)
install(DIRECTORY ${root}/pipelines/examples ${root}/pipelines/sweep DESTINATION ${shared}/pipelines
  FILES_MATCHING REGEX "(\\.geo|\\.step|\\.yaml|Makefile)$" REGEX "[/.]out$" EXCLUDE)
install(PROGRAMS ${root}/pipelines/chain ${root}/pipelines/tour DESTINATION ${shared}/pipelines)
install(DIRECTORY ${root}/docs DESTINATION ${manual})
install(FILES ${root}/README.md ${root}/LICENSE DESTINATION ${manual})
install(FILES ${root}/LICENSE DESTINATION ${manual} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME eddyheat)
set(CPACK_PACKAGE_CONTACT "The Eddyheat developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "induction-heating simulator")
set(CPACK_PACKAGE_DESCRIPTION "Computes eddy currents, Joule heat and temperature by finite elements.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, libopenblas0-pthread, libudunits2-data, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "hdf5-tools, make")
include(CPack)
