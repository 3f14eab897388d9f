#include "client/classroom/grading/shards.h"

#include "client/classroom/report/student_page.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {

Shards::Shards(const std::vector<std::filesystem::path>& folders) {
  std::map<uint32_t, std::pair<ResultFolder, v1::ClassResults>> shards;
  for (const std::filesystem::path& path : folders) {
    const v1::ClassResults run = ResultFolder(path).ReadClass();
    if (shards.empty()) whole_ = run;
    if (run.fingerprint() != whole_.fingerprint() || run.shard_count() != whole_.shard_count() ||
        run.class_size() != whole_.class_size()) {
      BadInput("{}: it is not from the same assignment, class and number of shards as {}",
               path.string(), folders[0].string());
    }
    if (!shards.try_emplace(run.shard_index(), ResultFolder(path), run).second)
      BadInput("{}: that shard is given twice", path.string());
  }
  for (uint32_t i = 0; i < whole_.shard_count(); ++i) {
    if (!shards.contains(i))
      BadInput("shard {}/{} is missing; give the folders of all shards", i, whole_.shard_count());
  }
  for (const auto& [index, shard] : shards) {
    for (const std::string& key : shard.second.students()) {
      const std::optional<v1::StudentResult> student = shard.first.FindStudent(key);
      if (!student)
        BadInput("{}: the result of {} is missing; grade that shard again",
                 shard.first.path().string(), key);
      students_.try_emplace(student->student(), *student, shard.first);
    }
  }
  if (students_.size() != whole_.class_size())
    BadInput(
        "the shards have {} different students, and the class has {}; were they graded from the "
        "same download?",
        students_.size(), whole_.class_size());
}

Review Shards::ReviewIn(const ResultFolder& folder) const {
  std::vector<std::string> students;
  std::vector<std::string> tests;
  for (const auto& [name, entry] : students_) {
    if (students.empty()) {
      for (const v1::TestResult& test : entry.first.tests()) tests.push_back(test.name());
    }
    students.push_back(name);
  }
  return {folder.path(), students, tests};
}

GradedClass Shards::MergeInto(const ResultFolder& folder) const {
  const Review review = ReviewIn(folder);
  folder.Create();
  CheckWritable(folder.path() / "class.json");
  GradedClass merged = {whole_};
  merged.run.set_shard_index(0);
  merged.run.set_shard_count(1);
  merged.run.clear_students();
  for (const auto& [name, entry] : students_) {
    v1::StudentResult& result = merged.students.emplace_back(entry.first);
    std::string page = entry.second.ReadPage(result.key());
    if (review.Concerns(name)) {
      review.Apply(result);
      result.set_fingerprint(review.FingerprintOf(name, result.fingerprint()));
      page = StudentPage(title(), result, PicturesInStudentPage(page, result.tests().size()));
    }
    folder.WriteStudent(result, page);
    merged.run.add_students(result.key());
  }
  return merged;
}

}  // namespace frustum::client
