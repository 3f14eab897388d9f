#pragma once

#include <google/protobuf/message.h>

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "frustum/v1/frame.pb.h"

namespace frustum::client {

// Prints a message as one line of JSON with the proto file's field names. Unlike in protobuf's own
// mapping, zeros and empty lists are printed, integers are always numbers, enums have their short
// names, a matrix is a flat list, and NaN and the infinities are null.
void PrintJson(const google::protobuf::Message& message, FILE* file);

// Prints {"frames": [...]} in the same way.
void PrintFramesJson(const std::vector<v1::Frame>& frames, FILE* file);

// {"objects": [...]} and the end of a line.
std::string ObjectsJson(const v1::Frame& frame);

// A message as text, without the end of the line.
std::string ToJson(const google::protobuf::Message& message);

// In quotes, with U+FFFD for each byte that is not UTF-8.
std::string JsonString(std::string_view text);

}  // namespace frustum::client
