find_package(rapidcheck CONFIG REQUIRED)

finis_library(finis_fuzz specs checks run)
target_link_libraries(finis_fuzz PUBLIC finis_core finis_oracle rapidcheck)
target_compile_options(finis_fuzz PRIVATE -O1)  # The time goes into what it tests, and this builds in half the time.
