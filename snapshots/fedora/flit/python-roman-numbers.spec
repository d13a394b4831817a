# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-roman-numbers
Version:        1.0.0
Release:        %autorelease
Summary:        Write integers as Roman numerals

License:        BSD-3-Clause
URL:            https://gitlab.com/example/roman-numbers
Source:         https://index.example/packages/source/r/roman-numbers/roman_numbers-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
roman-numbers writes the integers from one to ten as Roman numerals, for clock
faces and the headings of chapters.}

%description %_description

%package -n     python3-roman-numbers
Summary:        %{summary}
%py_provides    python3-romans

%description -n python3-roman-numbers %_description


%prep
%autosetup -p1 -n roman_numbers-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -L romans


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-roman-numbers -f %{pyproject_files}
%license LICENSE
%doc README.md


%changelog
%autochangelog
