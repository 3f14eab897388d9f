#include "server/mapping/message_size.h"

#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include "tests/support/moving_scenes.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

// In blocks so short that numbers lie across them.
std::optional<server::Survey> SurveyOf(const std::string& bytes,
                                       const google::protobuf::Message& like) {
  google::protobuf::io::ArrayInputStream in(bytes.data(), static_cast<int>(bytes.size()), 13);
  return server::SurveyMessage(in, *like.GetDescriptor());
}

TEST(Survey, PassesNoDamagedRequestThatReflectionRefuses) {
  v1::TransformRequest request = FromYaml<v1::TransformRequest>(
      "{stages: [eye, clip], nodes: [1], options: {cull: back}, camera: {view_matrix: [1,0,0,0, "
      "0,1,0,0, 0,0,1,0, 0,0,0,1]}}");
  *request.mutable_scene() = Playground().scene();
  const std::string sound = request.SerializeAsString();
  EXPECT_TRUE(SurveyOf(sound, request).value().is_well_formed);

  const google::protobuf::LogSilencer no_complaints_of_utf8;
  Random random(1);
  int refused = 0;
  for (size_t place = 0; place < sound.size(); ++place) {
    // 0x7F makes a float or a double huge, an enum unknown, and a tag another.
    for (const int byte : {0x7F, random.Between(0, 255), sound[place] ^ 1}) {
      std::string bytes = sound;
      bytes[place] = static_cast<char>(byte);
      const std::optional<server::Survey> survey = SurveyOf(bytes, request);
      if (!survey || !request.ParseFromString(bytes)) continue;
      if (ErrorOf([&] { server::CheckWellFormed(request); }).code == grpc::OK) continue;
      ++refused;
      EXPECT_FALSE(survey->is_well_formed) << "with " << byte << " at " << place;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(Survey, TakesJustTheBeginningsOfAMessageThatTheParserTakes) {
  v1::RenderRequest request = Playground();
  const std::string whole = request.SerializeAsString();
  for (size_t size = 0; size <= whole.size(); ++size) {
    const std::string bytes = whole.substr(0, size);
    EXPECT_EQ(SurveyOf(bytes, request).has_value(), request.ParseFromString(bytes)) << size;
  }
}

TEST(Survey, TakesMessagesJustAsDeepAsTheParserDoes) {
  v1::Node root;
  v1::Node* deepest = &root;
  for (int depth = 1; depth <= 102; ++depth) {
    deepest = deepest->add_children();
    const std::string bytes = root.SerializeAsString();
    EXPECT_EQ(SurveyOf(bytes, root).has_value(), v1::Node().ParseFromString(bytes)) << depth;
  }
}

TEST(Survey, FindsANumberThatIsNotFiniteAtTheEndOfALongList) {
  v1::Mesh mesh;
  mesh.mutable_positions()->Resize(3000, 1);
  EXPECT_TRUE(SurveyOf(mesh.SerializeAsString(), mesh).value().is_well_formed);
  mesh.add_positions(std::nanf(""));
  EXPECT_FALSE(SurveyOf(mesh.SerializeAsString(), mesh).value().is_well_formed);
}

}  // namespace
}  // namespace frustum::test
