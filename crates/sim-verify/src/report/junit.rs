//! A report as JUnit XML: a test suite for each core and a test case for each module.

use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::terminal::module_lines;
use super::{Report, Status};

pub const SIGNATURE: &str = "<testsuites name=\"sim-verify\"";

pub fn render(report: &Report) -> String {
    let mut junit = quick_junit::Report::new("sim-verify");
    for core in &report.cores {
        let mut suite = TestSuite::new(&core.name);
        if let Some(error) = &core.error {
            suite.add_test_case(case(&core.name, &core.name, core.status, error, error));
        }
        for module in &core.modules {
            let what = module.failure.as_ref().map(|failure| &failure.what);
            let message = what.or(module.error.as_ref()).map_or("", String::as_str);
            let lines = module_lines(module);
            let mut case = case(&core.name, &module.name, module.status, message, &lines);
            case.set_time(Duration::from_secs_f64(module.seconds));
            suite.add_test_case(case);
        }
        junit.add_test_suite(suite);
    }
    junit.to_string().expect("writing to a string cannot fail")
}

fn case(core: &str, name: &str, status: Status, message: &str, details: &str) -> TestCase {
    let mut outcome = match status {
        Status::Passed => TestCaseStatus::success(),
        Status::Skipped => TestCaseStatus::skipped(),
        Status::Failed => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Status::TimedOut | Status::Error => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    outcome.set_message(message.lines().next().unwrap_or_default());
    outcome.set_description(details);
    let mut case = TestCase::new(name, outcome);
    case.set_classname(core);
    if status == Status::Passed {
        case.set_system_out(details);
    }
    case
}
