# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-types-slugs
Version:        0.3.0.20250101
Release:        %autorelease
Summary:        Typing stubs for slugs

License:        MIT
URL:            https://example.org/types-slugs
Source:         https://index.example/packages/source/t/types-slugs/types_slugs-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
This package gives type checkers the signatures of the slugs module. It holds
no code that runs.}

%description %_description

%package -n     python3-types-slugs
Summary:        %{summary}

%description -n python3-types-slugs %_description


%prep
%autosetup -p1 -n types_slugs-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l slugs-stubs


%check
# Upstream's tests are not run: the release does not ship them.
%py3_check_import slugs-stubs


%files -n python3-types-slugs -f %{pyproject_files}


%changelog
%autochangelog
