"""The equations of AISC 360-16 and 360-22, each a pure function in the Specification's symbols."""
