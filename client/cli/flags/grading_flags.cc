#include "client/cli/flags/grading_flags.h"

namespace frustum::client {

GradingCommands::GradingCommands(CLI::App& app, CommonFlags& common) : common_(common) {
  AddCompare(app);

  Command mistakes(app, "mistakes",
                   "List the mistakes that can be named, or draw a scene with some");
  mistakes.Value("SCENE", common.input, "", "A scene to draw");
  mistakes.Value("ID", mistakes_.mistakes, "", "The mistakes to make in it");
  mistakes.Value("-o,--output", mistakes_.picture, "FILE", "The wrong picture: .png");
  mistakes.Server(common.server);
  mistakes.Switch("--json", common.json, "Print the list as JSON");
  mistakes.Finish("Example:\n  frustum mistakes scene.yaml aspect_inverted y_flipped -o wrong.png",
                  [&] { RunMistakes(common, mistakes_); });

  Command init(app, "init", "Write a ready assignment, with right answers to hand out");
  init.Value("FOLDER", common.input, "", "Default: this one");
  init.Server(common.server);
  init.Finish("frustum check tells which mistakes its scenes reveal.", [&] {
    if (common.input.empty()) common.input = ".";
    RunInit(common);
  });

  Command check(app, "check", "Tell which mistakes an assignment cannot reveal or tell apart");
  check.Value("ASSIGNMENT", common.input, "", "An assignment file (.yaml, .json)")->required();
  check.Server(common.server);
  check.Switch("--json", common.json, "Print JSON");
  check.Finish("", [&] { RunCheck(common); });

  AddGrade(app);

  Command merge(app, "merge", "Join the results of a class that was graded in shards");
  merge.Value("SHARD", grade_.shard_folders, "", "The folder of each shard")->required();
  AddResultFlags(merge);
  merge.Finish("Example:\n  frustum merge part1 part2 -o grades", [&] { RunMerge(grade_); });
}

void GradingCommands::AddCompare(CLI::App& app) {
  Command command(app, "compare", "Judge a picture or some numbers, and name the mistake");
  command.Value("SCENE", common_.input, "", "A scene file, or the right picture")->required();
  command.Value("SUBMISSION", compare_.submission, "", "A picture, or a file of numbers")
      ->required();
  command.Value("--reference", compare_.reference, "PICTURE",
                "The right picture of the scene, which then gives the colours");
  command.Value("--stage", compare_.stage, "NAME",
                "What the numbers are: model world view eye projection clip ndc\nviewport screen. "
                "Default: as they are labelled, or as they fit");
  command.Value("--node", compare_.node, "N",
                "Whose numbers they are. Default: every node's, in order");
  command.Value("--convention", common_.convention, "NAME", "Of the numbers. Default: the scene's");
  command.Value("--size", common_.scene.size, "WxH",
                "The image's size in pixels, in place of the scene's");
  command.Repeated("--tolerance", compare_.tolerances, "NAME=VALUE",
                   "As in an assignment, such as color_levels=8");
  command.Value("--difference", compare_.difference, "FILE",
                "Write the wrong pixels, if there are any: .png");
  command.Server(common_.server);
  command.Switch("--json", common_.json, "Print the verdict as JSON");
  command.Finish(
      "Exits with 0 if the submission passes, and 1 if it fails.\n\n"
      "Examples:\n"
      "  frustum compare scene.json output.png\n"
      "  frustum compare scene.json output.png --reference toon.png\n"
      "  frustum compare scene.json matrix.txt --stage projection",
      [&] { mismatch = !RunCompare(common_, compare_); });
}

void GradingCommands::AddResultFlags(Command& command) {
  command
      .Value("-o,--output", grade_.folder, "FOLDER",
             "For grades.csv, index.html and a report for each student")
      ->required();
  command.Value("--gradebook", grade_.gradebook, "FILE",
                "A Canvas gradebook or a Moodle grading worksheet to fill in");
  command.Value("--grade-column", grade_.grade_column, "HEADING",
                "Its column for the grades. Default: found by itself");
}

void GradingCommands::AddGrade(CLI::App& app) {
  Command command(app, "grade", "Grade a class");
  command.Value("ASSIGNMENT", common_.input, "", "An assignment file (.yaml, .json)")->required();
  command
      .Value("SUBMISSIONS", grade_.submissions, "",
             "A folder with one for each student, or a Canvas or Moodle download")
      ->required();
  AddResultFlags(command);
  command
      .Value("--platform", grade_.platform, "NAME",
             "Grade one student's folder as an autograder: gradescope and\nprairielearn write "
             "results.json, and autolab prints the scores")
      ->check(CLI::IsMember({"gradescope", "prairielearn", "autolab"}).description(""));
  command.Value("--shard", grade_.shard, "I/N",
                "Grade every Nth student, for frustum merge. I counts from 0 or from 1");
  command.Count("--jobs", grade_.jobs, 1024, "N",
                "Students to grade at once. Default: by the processors");
  command.Count("--max-unpacked-mib", grade_.most_unpacked_mib, 1 << 24, "MIB",
                "What a download may unpack to. Default: 16384");
  command.Switch("--no-sandbox", grade_.no_sandbox,
                 "Run students' programs with the network and all files that their\nuser can "
                 "reach: yours or, under root, a user with no account");
  command.Server(common_.server);
  command.Finish(
      "A second run with the same -o keeps the results whose files have not changed.\n\n"
      "Example:\n"
      "  frustum grade assignment.yaml submissions.zip -o grades",
      [&] { RunGrade(common_, grade_); });
}

}  // namespace frustum::client
