; The installer. packing.py defines VERSION, FOLDER, KILOBYTES, ICON and OUTPUT.
; It installs for one user, so it needs no administrator, and it removes only what it wrote.

Target amd64-unicode
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true

!include LogicLib.nsh
!include MUI2.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Recrew"
!define LEAST_BUILD 17763 ; Windows 10, version 1809, which Qt 6.8 needs.

Name "Recrew"
OutFile "${OUTPUT}"
BrandingText "Recrew ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Recrew"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "Recrew"
!define MUI_LANGDLL_INFO "Language / 语言"
!define MUI_LANGDLL_REGISTRY_ROOT HKCU
!define MUI_LANGDLL_REGISTRY_KEY "${ENTRY}"
!define MUI_LANGDLL_REGISTRY_VALUENAME "InstallerLanguage"
!define MUI_FINISHPAGE_RUN "$INSTDIR\Recrew.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WhatStays)"

!define MUI_PAGE_CUSTOMFUNCTION_LEAVE CheckFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE SimpChinese
!insertmacro MUI_RESERVEFILE_LANGDLL

LangString TooOld ${LANG_ENGLISH} "Recrew needs Windows 10, version 1809, or later."
LangString TooOld ${LANG_SIMPCHINESE} "Recrew 需要 Windows 10（1809 版）或更高版本。"
LangString StillOpen ${LANG_ENGLISH} "Recrew is open. Save your work, close it, and press Retry."
LangString StillOpen ${LANG_SIMPCHINESE} "Recrew 正在运行。请保存并关闭后，再点“重试”。"
LangString NoRight ${LANG_ENGLISH} "You may not write to $INSTDIR. Choose another folder."
LangString NoRight ${LANG_SIMPCHINESE} "没有写入 $INSTDIR 的权限。请选择其他文件夹。"
LangString Taken ${LANG_ENGLISH} "$INSTDIR holds another program's files. Choose another folder."
LangString Taken ${LANG_SIMPCHINESE} "$INSTDIR 中有其他程序的文件。请选择其他文件夹。"
LangString WhatStays ${LANG_ENGLISH} "Recrew will be removed. Your plans and settings will stay."
LangString WhatStays ${LANG_SIMPCHINESE} "将卸载 Recrew。您的计划文件和设置会保留。"

!macro Refuse reason
    MessageBox MB_OK|MB_ICONEXCLAMATION "${reason}" /SD IDOK
    Abort
!macroend

; A program that is running cannot be opened for writing.
!macro WaitUntilClosed program
    ${DoWhile} ${FileExists} "$INSTDIR\${program}"
        ClearErrors
        FileOpen $0 "$INSTDIR\${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDRETRY +2
        Abort
    ${Loop}
!macroend

!macro RemoveLibraries
    !insertmacro WaitUntilClosed Recrew.exe
    !insertmacro WaitUntilClosed recrew-cli.exe
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licences"
!macroend

Function .onInit
    !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Function un.onInit
    !insertmacro MUI_UNGETLANGUAGE
FunctionEnd

Function CheckFolder
    ReadRegStr $0 HKLM "Software\Microsoft\Windows NT\CurrentVersion" "CurrentBuildNumber"
    ${If} $0 < ${LEAST_BUILD}
        !insertmacro Refuse "$(TooOld)"
    ${EndIf}
    ; Folders of these names are removed at an upgrade, so they must be ours.
    ${If} ${FileExists} "$INSTDIR\_internal"
    ${OrIf} ${FileExists} "$INSTDIR\licences"
        ${IfNot} ${FileExists} "$INSTDIR\Recrew.exe"
            !insertmacro Refuse "$(Taken)"
        ${EndIf}
    ${EndIf}
    CreateDirectory "$INSTDIR"
    ClearErrors
    GetTempFileName $0 "$INSTDIR"
    ${If} ${Errors}
        !insertmacro Refuse "$(NoRight)"
    ${EndIf}
    Delete $0
FunctionEnd

Section
    Call CheckFolder ; A silent install shows no page.
    !insertmacro RemoveLibraries ; An older version's files would be found and used.
    SetOutPath "$INSTDIR"
    ; First, so that an install that is cut short is known as ours when it is run again.
    File "${FOLDER}/Recrew.exe"
    File /r /x Recrew.exe "${FOLDER}/*"
    WriteUninstaller "$INSTDIR\Uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Recrew.lnk" "$INSTDIR\Recrew.exe" "" "$INSTDIR\Recrew.exe" 0

    WriteRegStr HKCU "${ENTRY}" "DisplayName" "Recrew"
    WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\Recrew.exe"
    WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\Uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\Uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" "EstimatedSize" ${KILOBYTES}
    WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
    WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
SectionEnd

Section Uninstall
    ${If} ${FileExists} "$INSTDIR\Recrew.exe"
        !insertmacro RemoveLibraries
    ${EndIf}
    Delete "$INSTDIR\Recrew.exe"
    Delete "$INSTDIR\recrew-cli.exe"
    Delete "$INSTDIR\Uninstall.exe"
    RMDir "$INSTDIR" ; Only if the user has put nothing there.
    Delete "$SMPROGRAMS\Recrew.lnk"
    DeleteRegKey HKCU "${ENTRY}"
SectionEnd
