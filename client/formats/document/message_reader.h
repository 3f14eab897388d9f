#pragma once

#include <google/protobuf/message.h>

#include <functional>
#include <string>
#include <vector>

#include "client/formats/document/document.h"

namespace frustum::client {

// A key that a file may have although the message does not. It is one more way to set a oneof.
struct ExtraKey {
  const google::protobuf::OneofDescriptor* oneof;
  std::string name;
  // Sets the oneof from the key's text. A Failure that it throws is given the key's line.
  std::function<void(const std::string& text, google::protobuf::Message& message)> read;
  // If the key may be a map too: a message of the type that it is read as, and what takes that.
  const google::protobuf::Message* long_form = nullptr;
  std::function<void(const google::protobuf::Message& given, google::protobuf::Message& message)>
      read_long_form;
};

// Fills a message from a document by reflection, so that files cannot drift from the proto files.
// It takes protobuf's JSON form and, as people would rather write them, vectors, colours, matrices
// and viewports as lists and enums by their short names in any case.
//
// Checks names and types, and throws a Failure that starts with "file_name:line: field". Ranges are
// the server's to check.
void ReadMessage(const Value& root, const std::string& file_name,
                 const std::vector<ExtraKey>& extra_keys, google::protobuf::Message& message);

}  // namespace frustum::client
