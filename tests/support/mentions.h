#pragma once

#include <gtest/gtest.h>

#include <string>

namespace finis::test {

inline testing::AssertionResult mentions(const std::string& message, const std::string& part) {
  if (message.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "'" << part << "' is not in: " << message;
}

#define EXPECT_SAYS(text, part) EXPECT_TRUE(::finis::test::mentions(text, part))

}  // namespace finis::test
