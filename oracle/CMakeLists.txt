find_package(cryptominisat5 CONFIG REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

# The oracle links the syntax tree and its readers, and nothing else of the synthesizer.
finis_library(finis_oracle .)
target_link_libraries(finis_oracle PUBLIC finis_spec PRIVATE cryptominisat5 PkgConfig::Z3)
