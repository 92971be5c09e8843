find_package(cryptominisat5 CONFIG REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

# The oracle links the syntax tree and its readers, and nothing else of the synthesizer.
finis_library(finis_oracle .)
target_link_libraries(finis_oracle PUBLIC finis_spec PRIVATE cryptominisat5 PkgConfig::Z3)
# The program `finis` must be able to link without these.
set_source_files_properties(sat/cms_backend.cpp sat/z3_backend.cpp games/by_z3.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
