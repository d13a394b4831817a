# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-big-factorial
Version:        5.0
Release:        %autorelease
Summary:        Count the digits of large factorials with GMP

License:        MIT
URL:            https://example.org/big-factorial
Source:         https://index.example/packages/source/b/big-factorial/big_factorial-%{version}.tar.gz

BuildRequires:  gcc
BuildRequires:  git-core
BuildRequires:  gmp-devel >= 1:6.1
BuildRequires:  pkgconf-pkg-config
BuildRequires:  python3-devel

%global _description %{expand:
big-factorial computes a factorial with the GNU multiple precision library and
counts its decimal digits.}

%description %_description

%package -n     python3-big-factorial
Summary:        %{summary}
Requires:       git-core

%description -n python3-big-factorial %_description

%pyproject_extras_subpkg -n python3-big-factorial plot


%prep
%autosetup -p1 -n big_factorial-%{version}


%generate_buildrequires
%pyproject_buildrequires -x plot


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l big_factorial


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-big-factorial -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
