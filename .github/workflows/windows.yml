name: Windows

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Test
        run: python -m pip install uv && python -m uv run pytest
      - name: Build
        run: choco install nsis --no-progress -y && python -m installer.build
      - name: Install silently, and check the installed copy
        run: |
          $setup = Start-Process (Get-Item dist/*-setup.exe) /S -Wait -PassThru
          if ($setup.ExitCode) { throw "Setup gave $($setup.ExitCode)" }
          $folder = "$env:LOCALAPPDATA/Programs/Annual Crop Planner"
          $check = Start-Process "$folder/acp-gui.exe" "--self-check dist/check" -Wait -PassThru
          Get-Content dist/check/self-check.txt
          if ($check.ExitCode) { throw "The self-check gave $($check.ExitCode)" }
          & "$folder/acp.exe" solve dist/check/plan.xlsx
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: AnnualCropPlanner-windows
          path: |
            dist/*-setup.exe
            dist/*-portable.zip
            dist/check
