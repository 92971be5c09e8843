# What puts answers into the user's terms. It may use both the synthesizer and the oracle.
finis_library(finis_explain .)
target_link_libraries(finis_explain PUBLIC finis_core finis_oracle)
target_compile_options(finis_explain PRIVATE -O1)  # The time goes into the solver.
