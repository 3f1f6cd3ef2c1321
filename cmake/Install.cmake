include(GNUInstallDirs)

# Libraries from a user's own prefix must still be found after installing.
set_target_properties(flavjet libflavjet PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS flavjet)
install(FILES man/flavjet.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completions/flavjet.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME flavjet)
install(FILES completions/flavjet.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
# Debian's zsh looks for a package's completions in one folder, and for a local install's in another.
install(CODE "
  set(folder site-functions)
  if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/data|/DEB/[^/]+)/usr$\")
    set(folder vendor-completions)
  endif()
  file(INSTALL \"${PROJECT_SOURCE_DIR}/completions/_flavjet\"
       DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR}/zsh/\${folder}\")")
install(FILES README.md CITATION.cff LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN .snakemake EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The flavjet developers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "flavjet reads HepMC, LHE or particle lists, clusters the events into jets,
gives each jet a flavour, and writes CSV, JSON or HDF5. Its library does the
same for C, C++ and Fortran programs that hold their particles in memory.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
if(flavjet_hdf5_library)
  # dpkg-shlibdeps cannot see a library that is loaded later.
  execute_process(COMMAND dpkg-query --search ${flavjet_hdf5_library} OUTPUT_VARIABLE hdf5_owner ERROR_QUIET)
  string(REGEX REPLACE ":.*" "" CPACK_DEBIAN_PACKAGE_DEPENDS "${hdf5_owner}")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-h5py, python3-matplotlib, python3-pandas, jq, snakemake")
include(CPack)
