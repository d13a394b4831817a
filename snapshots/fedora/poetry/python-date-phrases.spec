# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-date-phrases
Version:        0.13.2
Release:        %autorelease
Summary:        Say dates in plain words

License:        MIT
URL:            https://example.org/date-phrases
Source:         https://index.example/packages/source/d/date-phrases/date_phrases-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel
# For the tests
BuildRequires:  python3dist(pytest) >= 7.2

%global _description %{expand:
date-phrases reads a date in nearly any spelling and says on which day of the
week it falls.}

%description %_description

%package -n     python3-date-phrases
Summary:        %{summary}
%py_provides    python3-phrases

%description -n python3-date-phrases %_description

%pyproject_extras_subpkg -n python3-date-phrases locales


%prep
%autosetup -p1 -n date_phrases-%{version}


%generate_buildrequires
%pyproject_buildrequires -x locales


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -L phrases


%check
%pyproject_check_import -t
%pytest tests


%files -n python3-date-phrases -f %{pyproject_files}
%license LICENSE
%doc README.md
%{_bindir}/say-date


%changelog
%autochangelog
