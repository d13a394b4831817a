# Maintainer: Test Packager <packager@recipegen.example>
# REVIEW: The build will probably fail, as the crates of Fedora Rawhide (as of
# 2026-08-22) do not fit: pyo3 0.22 (Fedora has 0.29.2). Package them or patch
# Cargo.toml, or run again with --vendor.
# REVIEW: After the first build, add the licences of the linked crates, which
# the log lists, to License.

Name:           python-rusty-sum
Version:        0.21.0
Release:        %autorelease
Summary:        Add integers in Rust

License:        MIT
URL:            https://example.org/rusty-sum
Source:         https://index.example/packages/source/r/rusty-sum/rusty_sum-%{version}.tar.gz

BuildRequires:  cargo
BuildRequires:  cargo-rpm-macros
BuildRequires:  python3-devel
BuildRequires:  rust

%global _description %{expand:
rusty-sum adds up a list of integers in a module that is written in Rust and
bound with PyO3.}

%description %_description

%package -n     python3-rusty-sum
Summary:        %{summary}

%description -n python3-rusty-sum %_description


%prep
%autosetup -p1 -n rusty_sum-%{version}
%cargo_prep


%generate_buildrequires
%cargo_generate_buildrequires -a -t
%pyproject_buildrequires


%build
%pyproject_wheel
%{cargo_license_summary}
%{cargo_license} > LICENSE.dependencies


%install
%pyproject_install
%pyproject_save_files -l rusty_sum


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t
%py3_check_import rusty_sum._native


%files -n python3-rusty-sum -f %{pyproject_files}
%license LICENSE.dependencies
%doc README.md


%changelog
%autochangelog
